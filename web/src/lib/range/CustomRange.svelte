<script lang="ts">
  import type { DateRange } from '$lib/generated/graphql';
  import Dialog from '$lib/ui/Dialog.svelte';
  import type { CalendarDate } from '@internationalized/date';
  import { untrack } from 'svelte';
  import Calendar from './Calendar.svelte';

  interface Props {
    title: string;
    range: DateRange;
    today: CalendarDate;
    onapply: (range: DateRange) => void;
    onclose: () => void;
  }

  let { title, range, today, onapply, onclose }: Props = $props();
  let draft = $state(untrack(() => ({ ...range })));
</script>

<Dialog {title} {onclose}>
  {#snippet children(close)}
    <form class="stack" method="dialog" onsubmit={() => onapply(draft)}>
      <div class="pair">
        <label>From <input class="input" type="date" required bind:value={draft.from} /></label>
        <label>
          To <input class="input" type="date" required min={draft.from} bind:value={draft.to} />
        </label>
      </div>
      <Calendar bind:from={draft.from} bind:to={draft.to} {today} />
      <div class="pair">
        <button class="button" type="button" onclick={close}>Cancel</button>
        <button class="button primary">Apply</button>
      </div>
    </form>
  {/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-2);
  }
  label {
    display: grid;
    gap: var(--space-1);
    font-weight: 600;
  }
  input {
    min-width: 0;
    padding-inline: var(--space-2);
    font-weight: 400;
  }
  /* The calendar beneath does this job. */
  input::-webkit-calendar-picker-indicator {
    display: none;
  }
</style>
