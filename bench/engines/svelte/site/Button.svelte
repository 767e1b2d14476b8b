<script>
import { getContext } from "svelte";
import Icon from "./Icon.svelte";

const { variant, sku, icon, children } = $props();
const shop = getContext("shop");
</script>

<button class="button button-{variant} {shop.theme}" data-sku={sku}>
  <Icon name={icon} />
  {@render children()}
</button>
