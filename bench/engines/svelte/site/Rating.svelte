<script>
const { stars, reviews } = $props();
</script>

<span class="rating">{stars} of 5 <small>{reviews} review{reviews === 1 ? "" : "s"}</small></span>
