<script>
const { href, active, children } = $props();
</script>

<a class={active ? "nav-link active" : "nav-link"} {href}>{@render children()}</a>
