<script>
const { link } = $props();
</script>

<a class={link.active ? "menu-link active" : "menu-link"} href={link.href}>{link.label}</a>
