<script>
import Item from "./Item.svelte";
import Layout from "./Layout.svelte";
import MenuLink from "./MenuLink.svelte";

const { title, boards, items } = $props();
</script>

<Layout {title}>
  {#snippet links()}{#each boards as link}<MenuLink {link} />{/each}{/snippet}
  {#each items as item}<Item {item} />{/each}
</Layout>
