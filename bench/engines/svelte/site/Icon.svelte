<script>
const { name } = $props();
</script>

<span class="icon icon-{name}" aria-hidden="true"></span>
