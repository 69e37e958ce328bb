<script lang="ts">
  import type { View } from '$lib/view/view';
  import type { Snippet } from 'svelte';
  import { reportLink, type QuickWin } from './quick-win';
  import { formatValue, priorities, sampleOf, thresholdOf } from './wording';

  let { view, win, menu }: { view: View; win: QuickWin; menu?: Snippet<[QuickWin]> } = $props();
  const id = $props.id();

  const currency = $derived(view.site.currency);
  const format = (value?: number | null) => formatValue(win, value, currency);
  const report = $derived(reportLink(win, view));
  const hasInterval = $derived(win.low != null && win.high != null && win.low !== win.high);
  const facts = $derived({
    Measured: format(win.value),
    ...(hasInterval && { '95% interval': `${format(win.low)} to ${format(win.high)}` }),
    Threshold: thresholdOf(win, currency),
  });
</script>

<!-- eslint-disable svelte/no-navigation-without-resolve -- `reportLink` resolves its path, and `url` is on another site -->
<article aria-labelledby={id}>
  <header>
    <span class="badge" data-priority={win.priority}>{priorities[win.priority]}</span>
    {@render menu?.(win)}
  </header>
  <h3 {id}>{win.title}</h3>
  <p class="muted">{win.explanation}</p>
  <dl>
    {#each Object.entries(facts) as [label, value] (label)}
      <div>
        <dt class="muted">{label}</dt>
        <dd>{value}</dd>
      </div>
    {/each}
    <div class="sample muted">
      <dt>Sample:</dt>
      <dd>{sampleOf(win)}</dd>
    </div>
  </dl>
  <p>{win.recommendation}</p>
  <footer>
    {#if report}<a href={report} aria-describedby={id}>See the report</a>{/if}
    {#if win.url && /^https?:\/\//i.test(win.url)}
      <a href={win.url} target="_blank" rel="noreferrer">Read more</a>
    {/if}
  </footer>
</article>

<style>
  article {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-4) var(--space-4);
    border: 1px solid var(--line);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    align-items: center;
    justify-content: space-between;
    height: var(--control);
    margin-right: calc(-1 * var(--space-2));
  }
  [data-priority='CRITICAL'] {
    background: var(--bad-wash);
    color: var(--bad);
  }
  [data-priority='OPPORTUNITY'] {
    background: var(--accent-wash);
    color: var(--accent-strong);
  }
  h3 {
    font-size: var(--text-md);
    font-weight: 620;
  }
  dl {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-5);
    margin-block: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--page);
  }
  dt {
    font-size: var(--text-xs);
  }
  dd {
    font-weight: 600;
  }
  .sample {
    display: flex;
    gap: var(--space-1);
    width: 100%;
    font-size: var(--text-xs);
  }
  .sample dt {
    flex: none;
  }
  .sample dd {
    font-weight: inherit;
  }
  footer {
    display: flex;
    gap: var(--space-4);
    margin-top: auto;
    padding-top: var(--space-2);
    font-weight: 560;
  }
</style>
