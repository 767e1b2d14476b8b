<script>
const { kind, children } = $props();
</script>

<em class="flag flag-{kind}">{@render children()}</em>
