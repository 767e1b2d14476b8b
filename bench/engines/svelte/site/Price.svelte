<script>
import { getContext } from "svelte";

const { amount } = $props();
const shop = getContext("shop");
</script>

<span class="price">{shop.currency}{amount.toFixed(2)}</span>
