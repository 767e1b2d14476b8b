import { defineComponent } from "djsx";

/** A promise that the test keeps or breaks. */
export function gate() {
  const controls = { open: (_value?) => {}, fail: (_error) => {} };
  const promise = new Promise((open, fail) => Object.assign(controls, { open, fail }));
  promise.catch(() => {});
  return Object.assign(controls, { promise });
}

/** Shows its children once `until` is kept. */
export const Wait = defineComponent({ name: "wait", render: ({ until, children }) => until.then(() => children) });

export const textOf = (stream) => new Response(stream).text();

/** Reads a stream step by step. Each step gives what is new. */
export function readerOf(stream) {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  async function until(wanted) {
    let text = "";
    while (wanted === undefined || !text.includes(wanted)) {
      const { done, value } = await reader.read();
      if (done && wanted === undefined) break;
      if (done) throw new Error(`The stream ended without '${wanted}': ${text}`);
      text += decoder.decode(value, { stream: true });
    }
    return text;
  }
  return { until, rest: () => until(undefined), cancel: () => reader.cancel() };
}

const TEMPLATE = "<template>((?:(?!</template>).)*)</template>";
const SCRIPT = "<script>(?:(?!</script>).)*";

/** The HTML that a browser has once it has put each deferred part and portal in its place, and a late title first. */
export function withSwaps(streamed) {
  const steps = [];
  const later = (step) => steps.push(step) && "";
  const html = streamed
    .replace(new RegExp(`${TEMPLATE.repeat(3)}${SCRIPT}</script>`, "gs"), (_, gone, _before, fresh) =>
      later((page) => fresh + page.replace(gone, "")),
    )
    .replace(
      new RegExp(`${TEMPLATE}${SCRIPT}djsxStream\\.(?:swap\\((\\d+)|put\\((\\d+),(\\d+))\\)</script>`, "gs"),
      (_, content, id, mark, before) =>
        later((page) =>
          id
            ? page.replace(new RegExp(`<!--djsx:${id}-->.*<!--/djsx:${id}-->`, "s"), () => content)
            : page.replace(`<!--djsx@${before}-->`, (old) => `<!--djsx@${mark}-->${content}${old}`),
        ),
    );
  return steps
    .reduce((page, step) => step(page), html)
    .replace(new RegExp(`<!--/?djsx[:@]\\d+-->|${SCRIPT}djsxStream\\.(?:keep\\(\\d+|unmark\\()\\)</script>`, "gs"), "");
}

/** Numbers the random ids in the order of the page. */
export function withPlainIds(html) {
  const ids = new Map();
  return html.replace(/\bc\d{12}\w+/g, (id) => ids.get(id) ?? ids.set(id, `id${ids.size}`).get(id));
}

export async function* countTo(last, state = { taken: 0, isClosed: false }) {
  try {
    while (state.taken < last) yield ++state.taken;
  } finally {
    state.isClosed = true;
  }
}

export const turns = async (count) => {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
};

/** A component that never ends, and the signal of each use. */
export function stuck() {
  const signals = [];
  return { signals, Stuck: defineComponent({ render: (_, self) => new Promise(() => signals.push(self.signal)) }) };
}
