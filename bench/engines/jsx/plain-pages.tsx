// Compiled once for each of Preact, React and Hono, with that library's own JSX runtime.
import type { VNode } from "preact";
import type { FragmentData, TableData } from "../../pages/data.js";

export function Table({ title, customers }: TableData): VNode {
  return (
    <table>
      <caption>{title}</caption>
      <tbody>
        {customers.map((customer, index) => (
          <tr key={customer.id} class={customer.overdue ? "overdue" : "paid"}>
            <td>{index + 1}</td>
            <td>
              <a href={`/customers/${customer.id}`}>{customer.name}</a>
            </td>
            <td>{customer.email.toLowerCase()}</td>
            <td>
              {customer.address.city}, {customer.address.country.toUpperCase()}
            </td>
            <td class="number">{customer.balance.toFixed(2)}</td>
            <td>
              {customer.status === "active" ? <b>Active</b> : customer.status === "invited" ? "Invited" : "Closed"}
            </td>
            <td>
              {customer.tags.map((tag) => (
                <i key={tag}>{tag}</i>
              ))}
            </td>
            <td>{customer.note || "None"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Notice({ name, count, total }: FragmentData): VNode {
  return (
    <div class="notice" role="status">
      <p>
        <b>{name}</b> is in your cart.
      </p>
      <p>
        {count} item{count === 1 ? "" : "s"}, £{total.toFixed(2)}
      </p>
      <button type="button">Close</button>
    </div>
  );
}
