<script>
import Badge from "./Badge.svelte";
import Button from "./Button.svelte";
import Card from "./Card.svelte";
import Price from "./Price.svelte";
import Rating from "./Rating.svelte";

const { product, position } = $props();
</script>

<Card>
  {#snippet header()}
    <h3><a href="/products/{product.sku}" data-position={position}>{product.name}</a></h3>
    {#if product.offer}<Badge tone="offer">{product.offer}</Badge>{/if}
  {/snippet}
  <p class="summary">{product.summary}</p>
  <Price amount={product.price} />
  <Rating stars={product.stars} reviews={product.reviews} />
  {#snippet footer()}
    {#if product.inStock}
      <Button variant="primary" sku={product.sku} icon="cart">Add to cart</Button>
    {:else}
      <Button variant="quiet" sku={product.sku} icon="bell">Notify me</Button>
    {/if}
  {/snippet}
</Card>
