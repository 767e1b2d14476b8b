<script>
const { link } = $props();
</script>

<li class={link.active ? "board open" : "board"}><a href={link.href}>{link.label}</a></li>
