<script>
const { topic, verb, children } = $props();
</script>

<a class="action" href="/topics/{topic}/{verb}">{@render children()}</a>
