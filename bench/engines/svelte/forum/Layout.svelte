<script>
const { title, links, children } = $props();
</script>

<svelte:head><title>{title}</title></svelte:head>
<aside><ul>{@render links()}</ul></aside>
<section class="topics">{@render children()}</section>
