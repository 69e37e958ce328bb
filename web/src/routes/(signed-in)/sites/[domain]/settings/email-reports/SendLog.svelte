<script lang="ts">
  import { resolve } from '$app/paths';
  import { formatRange } from '$lib/format';
  import type { EmailDeliveryStatus } from '$lib/generated/graphql';
  import { formatMoment } from '$lib/format-day';
  import ListTable from '$lib/ui/ListTable.svelte';
  import Section from '$lib/ui/Section.svelte';
  import type { PageData } from './$types';

  let { domain, log, isNewest }: { domain: string; log: PageData['log']; isNewest: boolean } =
    $props();

  const statuses: Record<EmailDeliveryStatus, string> = {
    QUEUED: 'Waiting',
    SENT: 'Sent',
    UNCONFIRMED: 'Unconfirmed',
    FAILED: 'Failed',
    CANCELLED: 'Cancelled',
  };
  const route = '/(signed-in)/sites/[domain]/settings/email-reports';
</script>

<Section title="Send log" lead="Every mail of the last 90 days, and what the mail server said.">
  <ListTable
    label="Send log"
    columns={['Mail', 'Status']}
    items={log.nodes}
    empty="Nothing has been sent yet."
  >
    {#snippet row(mail)}
      <td>
        <strong>{mail.email}</strong>
        <p class="muted">{mail.isTest ? 'Test of ' : ''}{mail.reportName} · {formatRange(mail)}</p>
      </td>
      <td class="status">
        <span class:badge={mail.status !== 'SENT'}>{statuses[mail.status]}</span>
        <p class="muted">
          {#if mail.nextAttemptAt}
            Next attempt {formatMoment(mail.nextAttemptAt)}
          {:else}
            {formatMoment(mail.sentAt ?? mail.createdAt)}
          {/if}
        </p>
        {#if mail.error}<p class="muted">{mail.error}</p>{/if}
      </td>
    {/snippet}
  </ListTable>
  {#if !isNewest || log.pageInfo.hasNextPage}
    <form action={resolve(route, { domain })} data-sveltekit-noscroll>
      <button class="button" disabled={isNewest}>Newest</button>
      <button
        class="button"
        name="after"
        value={log.pageInfo.endCursor}
        disabled={!log.pageInfo.hasNextPage}
      >
        Older
      </button>
    </form>
  {/if}
</Section>

<style>
  td {
    vertical-align: top;
  }
  .status {
    width: 45%;
    overflow-wrap: anywhere;
  }
  form {
    display: flex;
    gap: var(--space-2);
  }
</style>
