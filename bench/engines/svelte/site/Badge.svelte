<script>
const { tone, children } = $props();
</script>

<span class="badge badge-{tone}">{@render children()}</span>
