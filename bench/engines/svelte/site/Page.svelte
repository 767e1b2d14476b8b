<script>
import { setContext } from "svelte";
import Grid from "./Grid.svelte";
import Layout from "./Layout.svelte";
import NavLink from "./NavLink.svelte";
import Product from "./Product.svelte";
import Section from "./Section.svelte";

const { title, user, shop, links, categories } = $props();
setContext("shop", shop);
</script>

<Layout {title} {user}>
  {#snippet nav()}
    {#each links as link}<NavLink href={link.href} active={link.active}>{link.label}</NavLink>{/each}
  {/snippet}
  {#each categories as category}
    {#snippet offers()}<a href="/offers/{category.slug}">Offers</a>{/snippet}
    <Section slug={category.slug} title={category.title} actions={category.featured ? offers : undefined}>
      <Grid entries={category.products}>
        {#snippet cell(product, position)}<Product {product} {position} />{/snippet}
      </Grid>
    </Section>
  {/each}
</Layout>
