<script>
const { heading, actions, children } = $props();
</script>

<article class="tile">
  <header>{@render heading()}</header>
  {@render children()}
  <footer>{@render actions()}</footer>
</article>
