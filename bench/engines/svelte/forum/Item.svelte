<script>
import Action from "./Action.svelte";
import Avatar from "./Avatar.svelte";
import Flag from "./Flag.svelte";
import Panel from "./Panel.svelte";
import Stat from "./Stat.svelte";

const { item } = $props();
</script>

<Panel tone={item.state}>
  {#snippet lead()}
    <Avatar person={item.author} />
    <h2><a class="name" href="/topics/{item.id}">{item.subject}</a></h2>
    {#if item.pinned}<Flag kind="pinned">Pinned</Flag>{/if}
    {#if item.unread}<small>{item.unread} new</small>{/if}
  {/snippet}
  <p class="blurb">{item.blurb}</p>
  <ul class="keywords">
    {#each item.keywords as word}<li><Flag kind="word">{word}</Flag></li>{/each}
  </ul>
  {#snippet foot()}
    <Stat label="Replies" value={item.replies} />
    <Stat label="Score" value={item.score} />
    <Action topic={item.id} verb="reply">Reply</Action>
  {/snippet}
</Panel>
