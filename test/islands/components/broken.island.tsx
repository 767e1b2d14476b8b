import { total } from "./_store.js";

function Part({ from }) {
  if (typeof window !== "undefined" && total.value >= from) throw new Error(`broken at ${from}`);
  return <b>whole</b>;
}

export default ({ from, children }) => (
  <div class="broken">
    <Part from={from} />
    <Part from={from} />
    {children}
  </div>
);
