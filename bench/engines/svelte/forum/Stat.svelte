<script>
const { label, value } = $props();
</script>

<dl class="stat"><dt>{label}</dt><dd>{value}</dd></dl>
