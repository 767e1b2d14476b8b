<script>
const { title, customers } = $props();
</script>

<table>
  <caption>{title}</caption>
  <tbody>
    {#each customers as customer, index}
      <tr class={customer.overdue ? "overdue" : "paid"}>
        <td>{index + 1}</td>
        <td><a href="/customers/{customer.id}">{customer.name}</a></td>
        <td>{customer.email.toLowerCase()}</td>
        <td>{customer.address.city}, {customer.address.country.toUpperCase()}</td>
        <td class="number">{customer.balance.toFixed(2)}</td>
        <td>
          {#if customer.status === "active"}<b>Active</b>
          {:else if customer.status === "invited"}Invited
          {:else}Closed{/if}
        </td>
        <td>{#each customer.tags as tag}<i>{tag}</i>{/each}</td>
        <td>{customer.note || "None"}</td>
      </tr>
    {/each}
  </tbody>
</table>
