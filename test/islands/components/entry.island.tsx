import { useId, useState } from "preact/hooks";

export default function Entry() {
  const [form, setForm] = useState({ name: "", note: "a", size: "S", agrees: false, pays: "cash", level: "50" });
  const [id, otherId] = [useId(), useId()];
  const field = (name) => ({
    name,
    value: form[name],
    onInput: ({ currentTarget }) => setForm({ ...form, [name]: currentTarget.value }),
  });
  return (
    <form>
      <input id={id} {...field("name")} />
      <textarea id={otherId} {...field("note")} />
      <select {...field("size")}>
        <option>S</option>
        <option>L</option>
      </select>
      <input type="range" onInput={() => setForm({ ...form, level: "moved" })} />
      <input type="checkbox" checked={form.agrees} onClick={() => setForm({ ...form, agrees: !form.agrees })} />
      {["cash", "card"].map((pays) => (
        <input
          type="radio"
          name="pays"
          value={pays}
          checked={form.pays === pays}
          onChange={() => setForm({ ...form, pays })}
        />
      ))}
      <output>{JSON.stringify(form)}</output>
      <small>{`${id} ${otherId}`}</small>
    </form>
  );
}
