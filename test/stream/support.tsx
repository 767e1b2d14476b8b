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

/** The HTML that a browser has once it has put each deferred part in its place. */
export function withSwaps(streamed) {
  const swaps = [];
  let html = streamed.replace(
    /<template>(.*?)<\/template><script>.*?djsxStream\.swap\((\d+)\)<\/script>/gs,
    (_, content, id) => {
      swaps.push([id, content]);
      return "";
    },
  );
  for (const [id, content] of swaps)
    html = html.replace(new RegExp(`<!--djsx:${id}-->.*<!--/djsx:${id}-->`, "s"), () => content);
  return html.replace(/<!--\/?djsx:\d+-->|<script>(?:(?!<\/script>).)*djsxStream\.keep\(\d+\)<\/script>/gs, "");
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
