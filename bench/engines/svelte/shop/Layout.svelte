<script>
const { title, links, children } = $props();
</script>

<svelte:head><title>{title}</title></svelte:head>
<nav>{@render links()}</nav>
<main>{@render children()}</main>
