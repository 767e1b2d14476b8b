<script>
const { entries, cell } = $props();
</script>

<ul class="grid">
  {#each entries as entry, index}<li>{@render cell(entry, index + 1)}</li>{/each}
</ul>
