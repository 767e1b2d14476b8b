<script>
const { kind, value, children } = $props();
</script>

<button class="button button-{kind}" name="item" {value}>{@render children()}</button>
