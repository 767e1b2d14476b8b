import { useEffect, useState } from "preact/hooks";

function describe(value) {
  if (value instanceof Map || value instanceof Set) return `${value.constructor.name}(${describe([...value])})`;
  if (value instanceof Date) return `Date(${value.getTime()} ${JSON.stringify(value)})`;
  if (Array.isArray(value)) return `[${value.map(describe)}]`;
  if (value?.toString === Object.prototype.toString) return `{${describe(Object.entries(value))}}`;
  return `${typeof value} ${value}`;
}

export default function Values(props) {
  const [side, setSide] = useState("server");
  useEffect(() => setSide("browser"), []);
  return <pre class={side}>{describe(props)}</pre>;
}
