<script lang="ts">
  import { emailReportDelete, emailReportTest } from '$lib/api/email-reports';
  import { mutateAndReload } from '$lib/api/mutate';
  import { formatDay } from '$lib/format-day';
  import Confirm from '$lib/ui/Confirm.svelte';
  import Field from '$lib/ui/Field.svelte';
  import FormDialog from '$lib/ui/FormDialog.svelte';
  import ListTable from '$lib/ui/ListTable.svelte';
  import ManageMenu from '$lib/ui/ManageMenu.svelte';
  import Notice from '$lib/ui/Notice.svelte';
  import Section from '$lib/ui/Section.svelte';
  import { formatHour, frequencies, type Report } from './report';
  import ReportEditor from './ReportEditor.svelte';
  import SendLog from './SendLog.svelte';

  let { data } = $props();
  const site = $derived(data.site.domain);

  let editing = $state.raw<{ saved?: Report }>();
  let testing = $state.raw<Report>();
  let deleting = $state.raw<Report>();
  let to = $state('');

  const actions = (report: Report) => ({
    Preview: () => window.open(report.previewPath),
    'Send a test…': () => {
      to = data.viewer.email;
      testing = report;
    },
    'Edit…': () => (editing = { saved: report }),
    'Delete…': () => (deleting = report),
  });

  async function sendTest({ id }: Report) {
    const { payload, problems } = await mutateAndReload(emailReportTest, { site, id, to });
    const message = payload?.delivery?.error;
    return message ? [{ message }] : problems;
  }

  const remove = async ({ id }: Report) =>
    (await mutateAndReload(emailReportDelete, { site, id })).problems;
</script>

<Section title="Email reports" lead="A summary of the last day, week or month, by mail.">
  {#snippet action()}
    <button class="button primary" onclick={() => (editing = {})}>New report</button>
  {/snippet}
  {#if !data.canSendEmail}
    <Notice tone="caution">
      No mail server is set up, so reports can only be previewed. Start Footfall with
      <code>FOOTFALL_SMTP_URL</code>, <code>FOOTFALL_MAIL_FROM</code> and <code>FOOTFALL_URL</code>.
    </Notice>
  {/if}
  <ListTable
    label="Email reports"
    columns={['Report', 'Recipients', { label: 'Actions', kind: 'actions' }]}
    items={data.emailReports}
    empty="This site has no email reports."
  >
    {#snippet row(report)}
      <td>
        <strong>{report.name}</strong>
        {#if report.isPaused}<span class="badge">Paused</span>{/if}
        <p class="muted">{frequencies[report.frequency]}, {formatHour(report.hour)}</p>
        {#if report.nextSendAt}<p class="muted">Next on {formatDay(report.nextSendAt)}</p>{/if}
      </td>
      <td class="recipients">
        {#each report.recipients as { email, unsubscribedAt } (email)}
          <p>
            {email}
            {#if unsubscribedAt}<span class="badge">Unsubscribed</span>{/if}
          </p>
        {/each}
      </td>
      <td class="actions">
        <ManageMenu name={report.name} actions={actions(report)} />
      </td>
    {/snippet}
  </ListTable>
</Section>

<SendLog domain={site} log={data.log} isNewest={data.isNewestLog} />

{#if editing}
  <ReportEditor site={data.site} saved={editing.saved} onclose={() => (editing = undefined)} />
{/if}

{#if testing}
  {@const report = testing}
  <FormDialog
    title="Test {report.name}"
    action="Send test"
    submit={() => sendTest(report)}
    onclose={() => (testing = undefined)}
  >
    <Field name="to" label="Send to" type="email" required bind:value={to} />
  </FormDialog>
{/if}

{#if deleting}
  {@const report = deleting}
  <Confirm
    title="Delete {report.name}?"
    action="Delete report"
    submit={() => remove(report)}
    onclose={() => (deleting = undefined)}
  >
    Its recipients get no more of it. What was sent stays in the log.
  </Confirm>
{/if}

<style>
  td {
    vertical-align: top;
  }
  .recipients {
    overflow-wrap: anywhere;
  }
  .badge {
    white-space: nowrap;
  }
</style>
