// Brings the head of a streamed page up to date. The three templates before this script hold the elements that go, the
// one that stays before the new ones, and the new ones.
import { templatesBefore } from "./templates.js";

const { head } = document;
const script = document.currentScript as Element;
const [gone = [], previous = [], fresh = []] = templatesBefore(script, 3).map((template) => {
  template.remove();
  return [...template.content.children];
});
script.remove();

/** A script may have changed the title, and a browser hides a nonce. */
function textOf(element: Element): string {
  return element.matches("title") ? "title" : element.outerHTML.replace(/ nonce="[^"]*"/, "");
}

/** Takes the last of some elements that is like this one out of their list. */
function takeTwin(element: Element, among: Element[]): Element | undefined {
  const index = among.findLastIndex((each) => each.localName === element.localName && textOf(each) === textOf(element));
  return index === -1 ? undefined : among.splice(index, 1)[0];
}

const present = [...head.children];
const leaving = gone.reverse().flatMap((element) => takeTwin(element, present) ?? []);
// What stays keeps its element, so that no script runs again and no sheet loads again.
const coming = fresh.map((element) => (element.matches("title") ? element : (takeTwin(element, leaving) ?? element)));
for (const element of leaving) element.remove();
let last = previous[0] && (takeTwin(previous[0], present) ?? head.lastElementChild);
for (const element of coming) {
  if (element !== (last ? last.nextElementSibling : head.firstElementChild)) {
    if (last) last.after(element);
    else head.prepend(element);
  }
  last = element;
}
