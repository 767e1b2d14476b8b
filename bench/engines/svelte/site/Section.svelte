<script>
const { slug, title, actions, children } = $props();
</script>

<section class="section" id={slug}>
  <header>
    <h2>{title}</h2>
    {#if actions}{@render actions()}{:else}<a href="#top">Back to top</a>{/if}
  </header>
  {@render children()}
</section>
