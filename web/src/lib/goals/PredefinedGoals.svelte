<!-- @component The goals that a site's active plugins offer. One click adds one. -->
<script lang="ts">
  import { predefinedGoalAdd } from '$lib/api/goals';
  import { mutateAndReload } from '$lib/api/mutate';
  import Dialog from '$lib/ui/Dialog.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import type { GoalOffer } from './goal';
  import TypeIcon from './TypeIcon.svelte';

  let { site, offers, onclose }: { site: string; offers: GoalOffer[]; onclose: () => void } =
    $props();

  const integrations = $derived([...new Set(offers.map(({ integration }) => integration))]);
  let isAdding = $state(false);
  let problem = $state<string>();

  async function add({ id, goal }: GoalOffer) {
    if (isAdding || goal) return;
    isAdding = true;
    problem = (await mutateAndReload(predefinedGoalAdd, { site, id })).problems[0]?.message;
    isAdding = false;
  }
</script>

<Dialog title="Predefined goals" wide {onclose}>
  {#snippet children(close)}
    <p class="muted">
      Each is added as an active goal for the whole site. You can edit it afterwards.
    </p>
    {#if problem}<Notice tone="error">{problem}</Notice>{/if}
    {#each integrations as name (name)}
      <section>
        <h3>{name}</h3>
        <ul>
          {#each offers.filter(({ integration }) => integration === name) as offer (offer.id)}
            {@const verb = offer.goal ? 'Added' : 'Add'}
            <li>
              <TypeIcon type={offer.type} />
              <p>{offer.title}<code class="muted">{offer.hook ?? offer.selector}</code></p>
              <!-- It stays a button, so that it keeps the focus. -->
              <button
                class="button"
                class:quiet={offer.goal}
                aria-label="{verb} {offer.title}"
                aria-disabled={Boolean(offer.goal)}
                onclick={() => add(offer)}
              >
                {verb}
              </button>
            </li>
          {/each}
        </ul>
      </section>
    {/each}
    <button class="button primary done" onclick={close}>Done</button>
  {/snippet}
</Dialog>

<style>
  h3 {
    margin-block: 0 var(--space-2);
    font-size: inherit;
  }
  ul {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr));
    column-gap: var(--space-6);
  }
  li {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr) 4.5rem;
    align-items: center;
    gap: var(--space-3);
    padding-block: var(--space-2);
    border-top: 1px solid var(--line);
  }
  code {
    display: block;
    font-size: var(--text-xs);
  }
  .done {
    justify-self: end;
  }
</style>
