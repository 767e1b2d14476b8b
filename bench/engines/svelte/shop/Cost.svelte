<script>
const { price, before } = $props();
</script>

<p class="cost">{#if before}<del>{before}</del>{/if}<strong>{price}</strong></p>
