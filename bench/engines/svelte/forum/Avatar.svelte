<script>
const { person } = $props();
</script>

<img class="avatar" src={person.picture} alt={person.name} width="32" />
