// An island's HTML. The wrappers have no box, and the browser's side of each is in ./browser.
//
//   <djsx-island name>
//     …<djsx-slot><djsx-fill name for>a fill that it shows</djsx-fill></djsx-slot>…
//     <djsx-hidden hidden><djsx-fill name for>a fill that it does not</djsx-fill></djsx-hidden>
//   </djsx-island>
import { h, type VNode } from "preact";
import { withoutLabels } from "../deps/index.js";
import {
  type AnyComponent,
  browserDataOf,
  type ComponentTemplate,
  DEFAULT_SLOT,
  errors,
  escapeHtml,
  type Fill,
  type Frame,
  type Instance,
  isolatedContext,
  isSlotFunction,
  NO_DATA,
  type Output,
  type Props,
  Scope,
  slotFunctionOf,
  writeNode,
  writerOf,
} from "../tree/index.js";
import { checkFirstElement, checkInline, checkSlots, describeSlot, hasBareRows } from "./check-wrappers.js";
import { decodeProps, type EncodedProps } from "./decode.js";

const IN_ISLAND = "__djsxIsland";

/** Whether the browser renders this place too. An island that another one imports is just a part of that one. */
export function isInIsland(frame: Frame): boolean {
  return IN_ISLAND in frame.context;
}

/** The island's own node. `writeFill` writes in the place of each fill that it shows. */
function nodeFor(component: AnyComponent, instance: Instance, writeFill: (fill: Fill, out: Output) => void): VNode {
  const props = decodeProps(browserDataOf(instance).jsData.props as EncodedProps);
  for (const fill of instance.fills) {
    const { name, contents } = fill;
    if (name === DEFAULT_SLOT && typeof contents === "function" && !isSlotFunction(contents))
      throw errors.islandProp(instance.name, "children", "is a function. Pass the HTML itself.");
    const write: Fill["write"] = (data, _fallback, _scope, _frame, out) => {
      if (Object.keys(data).length > 0)
        throw errors.invalidIsland(instance.name, `passes data to ${describeSlot(name)}, which is fixed HTML.`);
      writeFill(fill, out);
    };
    const slot = slotFunctionOf({ name, contents, write, identity: () => undefined }, instance);
    if (name === DEFAULT_SLOT) props.children = slot();
    else props.slots = { ...(props.slots as Props), [name]: slot };
  }
  return h(component as never, props as never);
}

function writeWrapped(fill: Fill, instance: Instance, frame: Frame, out: Output, isInParagraph = false): void {
  const content = out.branch();
  fill.write(NO_DATA, undefined, instance.scope, frame, content);
  const start = withoutLabels(content.lateParts[0]?.before ?? content.text);
  checkFirstElement(start, instance, describeSlot(fill.name));
  if (isInParagraph) checkInline(start, instance, fill);
  out.html += `<djsx-fill name="${escapeHtml(fill.name)}" for="${instance.self.id}">`;
  out.take(content);
  out.html += "</djsx-fill>";
}

/** The island's own HTML comes first, as only that tells which fills are shown. They may then wait, or stream. */
function writeIsland(component: AnyComponent, instance: Instance, frame: Frame, inside: Frame, out: Output): void {
  if (frame.environment.isInSvg)
    throw errors.invalidIsland(instance.name, "cannot stand in an <svg>. Make the whole <svg> the island.");
  const { fills } = instance;
  const mark = `<!--${instance.self.id}:`;
  const node = nodeFor(component, instance, (fill, target) => {
    target.html += `<djsx-slot>${mark}${fills.indexOf(fill)}--></djsx-slot>`;
  });
  out.html += `<djsx-island name="${escapeHtml(instance.name)}">`;
  // A stream starts an instance only when no deferred part is left in its region, and an island need not wait for those.
  out.endRegion();
  out.startRegion({ kind: "region", html: "", scope: undefined, roots: undefined, call: undefined });
  const own = out.branch().capture(writerOf(node), Scope.empty, inside);
  out.after(own, `The island '${instance.name}'`, frame, (html, later) => {
    checkFirstElement(html, instance, "its HTML");
    const { services } = frame.render;
    if (services.warn !== undefined && hasBareRows(html))
      services.warn(
        `The island '${instance.name}' has a <tr> directly in a <table>, which cannot be hydrated. Add a <tbody>.`,
      );
    const marks = new Map<number, Fill>();
    for (const found of html.matchAll(new RegExp(`${mark}(\\d+)-->`, "g")))
      marks.set(found.index, fills[Number(found[1])] as Fill);
    const inParagraph = checkSlots(html, instance, marks);
    let copied = 0;
    for (const [offset, fill] of marks) {
      later.html += html.slice(copied, offset);
      writeWrapped(fill, instance, frame, later, inParagraph.has(offset));
      copied = html.indexOf(">", offset) + 1;
    }
    later.html += `${html.slice(copied)}<djsx-hidden hidden>`;
    const shown = new Set(marks.values());
    for (const fill of fills) if (!shown.has(fill)) writeWrapped(fill, instance, frame, later);
    later.html += "</djsx-hidden></djsx-island>";
  });
}

/** The content of the island whose code is `component`. */
export function islandTemplate(component: AnyComponent): ComponentTemplate {
  return (instance, _data, frame, out) => {
    // As in the browser, it sees no context of the page, and counts its own ids.
    const inside = frame.withContext({ ...isolatedContext(instance.self.id, frame), [IN_ISLAND]: true });
    if (instance.prepared.assets?.scriptId !== undefined) return writeIsland(component, instance, frame, inside, out);
    frame.render.services.warn?.(
      "Islands render as plain HTML and do not run in the browser, as there is no build plugin. Add that of djsx/vite or djsx/esbuild.",
    );
    const node = nodeFor(component, instance, (fill, at) => fill.write(NO_DATA, undefined, instance.scope, frame, at));
    return writeNode(node, Scope.empty, inside, out);
  };
}
