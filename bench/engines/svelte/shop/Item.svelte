<script>
import Button from "./Button.svelte";
import Cost from "./Cost.svelte";
import Pill from "./Pill.svelte";
import Tile from "./Tile.svelte";

const { item } = $props();
</script>

<Tile>
  {#snippet heading()}
    <h3><a class="name" href="/items/{item.slug}">{item.name}</a></h3>
    {#each item.labels as label}<Pill kind="label">{label}</Pill>{/each}
  {/snippet}
  <p class="blurb">{item.blurb}</p>
  <Cost price={item.price} before={item.before} />
  <Pill kind="stock">{#if item.left}{item.left} in stock{:else}Sold out{/if}</Pill>
  {#snippet actions()}
    <Button kind="primary" value={item.id}>Add to basket</Button>
    <Button kind="plain" value={item.id}>Remember</Button>
  {/snippet}
</Tile>
