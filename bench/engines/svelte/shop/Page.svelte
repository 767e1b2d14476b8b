<script>
import Item from "./Item.svelte";
import Layout from "./Layout.svelte";
import MenuLink from "./MenuLink.svelte";

const { title, menu, items } = $props();
</script>

<Layout {title}>
  {#snippet links()}{#each menu as link}<MenuLink {link} />{/each}{/snippet}
  {#each items as item}<Item {item} />{/each}
</Layout>
