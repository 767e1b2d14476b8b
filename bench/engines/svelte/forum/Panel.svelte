<script>
const { tone, lead, foot, children } = $props();
</script>

<article class="panel panel-{tone}">
  <div class="lead">{@render lead()}</div>
  {@render children()}
  <div class="foot">{@render foot()}</div>
</article>
