<script>
const { header, footer, children } = $props();
</script>

<article class="card">
  <header>{@render header()}</header>
  <div class="card-body">{@render children()}</div>
  <footer>{@render footer()}</footer>
</article>
