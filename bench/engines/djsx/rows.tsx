// Streams a million rows, each a component with CSS, and prints what that took. The argument is the language.
import { createEngine, defineComponent } from "djsx";
import { peakMemory } from "../../harness/memory.js";
import { pump } from "../../pages/index.js";

const ROWS = 1_000_000;

interface Order {
  readonly id: number;
  readonly customer: string;
}

async function* orders<Item>(toItem: (order: Order) => Item): AsyncIterable<Item> {
  for (let id = 1; id <= ROWS; id++) yield toItem({ id, customer: `Customer <${id}>` });
}

const css = "td { padding: 0 }";
const engine = createEngine();
engine.register("row", defineComponent({ css, template: "<tr><td>{{ id }}</td><td>{{ customer }}</td></tr>" }));
const Row = defineComponent({
  css,
  render: ({ id, customer }: Order) => (
    <tr>
      <td>{id}</td>
      <td>{customer}</td>
    </tr>
  ),
});
const TABLE = '<table>{% for order in orders %}{% component "row" ...order / %}{% endfor %}</table>';

const began = performance.now();
const stream = await (process.argv[2] === "tsx"
  ? engine.renderStream(
      <table>
        {orders((order) => (
          <Row {...order} />
        ))}
      </table>,
    )
  : engine.renderStringStream(TABLE, { orders: orders((order) => order) }));
let bytes = 0;
let last: Uint8Array = new Uint8Array();
await pump(stream, (chunk) => {
  bytes += chunk.length;
  if (Buffer.from(chunk).includes("<tr>")) last = chunk;
});
if (!Buffer.from(last).includes(`<td>${ROWS}</td>`)) throw new Error("The last row is missing.");
console.log(JSON.stringify({ bytes, time: performance.now() - began, peak: peakMemory() }));
