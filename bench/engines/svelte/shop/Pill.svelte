<script>
const { kind, children } = $props();
</script>

<span class="pill pill-{kind}">{@render children()}</span>
