<script>
const { title, user, nav, children } = $props();
</script>

<svelte:head><title>{title}</title></svelte:head>
<nav>{@render nav()}</nav>
<main>{@render children()}</main>
<footer>Signed in as {user.name}</footer>
