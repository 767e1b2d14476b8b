import { useState } from "preact/hooks";
import { useLife } from "./_life.js";

/** A form's fields hide its members of the same names. */
const NAMES = ["children", "matches", "closest", "contains", "dataset", "remove"];

export const when = "visible";

export default function Booking() {
  const [values, setValues] = useState({});
  return (
    <form id="booking" style="display: contents" ref={useLife()}>
      {NAMES.map((name) => (
        <input
          name={name}
          value={values[name] ?? ""}
          onInput={(event) => setValues({ ...values, [name]: event.currentTarget.value })}
        />
      ))}
      <output>{NAMES.flatMap((name) => values[name] ?? []).join(" ")}</output>
    </form>
  );
}
