<script lang="ts">
  import { Query } from '$lib/api/query.svelte';
  import { funnelQuery } from '$lib/api/sales';
  import { formatPercent, formatShortCount } from '$lib/format';
  import type { SalesFunnelStageId } from '$lib/generated/graphql';
  import Change from '$lib/reports/Change.svelte';
  import Panel from '$lib/reports/Panel.svelte';
  import type { View } from '$lib/view/view';
  import { salesVariables } from './variables';

  let { view }: { view: View } = $props();

  const labels: Record<SalesFunnelStageId, string> = {
    VISITS: 'Visited',
    PRODUCT_PAGE_VIEWS: 'Viewed a product',
    ADD_TO_CART: 'Added to cart',
    CHECKOUT_VISITS: 'Started checkout',
    CONVERSIONS: 'Ordered',
  };

  const query = new Query(funnelQuery, () => salesVariables(view));
  const stages = $derived(query.data?.site?.salesFunnel ?? []);
  // Not the first stage's count: visitors can skip a stage, so a later one may be larger.
  const most = $derived(Math.max(0, ...stages.map(({ visitors }) => visitors)));
</script>

<Panel title="Funnel" note="Visitors at each stage" {query} isEmpty={most === 0}>
  <ol>
    {#each stages as { stage, visitors, change }, index (stage)}
      {@const next = stages[index + 1]}
      <li style:--share={visitors / most} style:--next={next && next.visitors / most}>
        <span class="label muted truncate">{labels[stage]}</span>
        <p class="count">
          <strong class="large">{formatShortCount(visitors)}</strong>
          <Change {change} />
        </p>
        <div class="shape">
          <span class="bar" class:none={visitors === 0}></span>
          {#if next}<span class="slope"></span>{/if}
        </div>
        <p class="drop muted">
          {#if next?.dropOff != null}
            <b>{formatPercent(Math.abs(next.dropOff))}</b>
            {next.dropOff < 0 ? 'more at the next stage' : 'drop off'}
          {/if}
        </p>
      </li>
    {/each}
  </ol>
</Panel>

<style>
  ol {
    display: grid;
    grid-template-columns: repeat(4, minmax(0, 5fr)) minmax(0, 3fr);
    list-style: none;
  }
  li {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
  }
  .label {
    font-weight: 540;
  }
  p {
    font-size: var(--text-xs);
  }
  strong {
    margin-right: var(--space-1);
  }
  .shape {
    display: flex;
    align-items: end;
    height: 9rem;
    margin-block: var(--space-3) var(--space-2);
    border-bottom: 1px solid var(--line);
  }
  .bar {
    flex: 3;
    height: max(2px, var(--share) * 100%);
    border-radius: 0.25rem 0.25rem 0 0;
    background: var(--accent);
  }
  .none {
    visibility: hidden;
  }
  .slope {
    flex: 2;
    height: 100%;
    background: var(--accent-wash);
    clip-path: polygon(
      0 calc(100% - var(--share) * 100%),
      100% calc(100% - var(--next) * 100%),
      100% 100%,
      0 100%
    );
  }
  .drop {
    text-align: right;
  }
  b {
    color: var(--text);
    font-weight: 620;
  }
  @media (width < 48rem) {
    ol {
      grid-template-columns: minmax(0, 1fr);
      gap: var(--space-2);
    }
    li {
      grid-template-columns: minmax(0, 1fr) auto;
      align-items: baseline;
    }
    strong {
      font-size: var(--text-md);
    }
    .shape,
    .drop {
      grid-column: 1 / -1;
      text-align: left;
    }
    .shape {
      height: 1rem;
      margin-block: var(--space-1);
      border: 0;
      border-radius: 0.25rem;
      background: var(--accent-wash);
    }
    .bar {
      flex: none;
      width: max(2px, var(--share) * 100%);
      height: 100%;
      border-radius: inherit;
    }
    .slope {
      display: none;
    }
  }
</style>
