import { setParams } from '$lib/navigation';

export interface ChartChoice {
  keys: string[];
  isStacked: boolean;
  hasLabels: boolean;
}

export const presets = [
  { label: 'Account overview', keys: ['totalSalesMoney', 'totalSpentOnAds', 'netProfit'] },
  { label: 'Ads and organic', keys: ['organicSalesMoney', 'adSalesMoney'], isStacked: true },
  { label: 'Advertising', keys: ['totalSpentOnAds', 'adSalesMoney', 'acos', 'tacos'] },
  { label: 'Refunds overview', keys: ['totalRefundsMoney', 'totalRefundsUnits'] },
  {
    label: 'Costs',
    keys: ['cogs', 'referralAndFulfillmentFee', 'warehouseFee', 'totalSpentOnAds'],
    isStacked: true,
  },
  { label: 'Inventory', keys: ['inventoryBalanceUnits', 'totalSalesUnits'] },
];

export function readChart(params: URLSearchParams): ChartChoice {
  return {
    keys: params.has('series') ? params.getAll('series') : (presets[0]?.keys ?? []),
    isStacked: params.get('stack') === 'on',
    hasLabels: params.get('labels') === 'on',
  };
}

export function setChart({ keys, isStacked, hasLabels }: ChartChoice): void {
  setParams({
    // An empty value tells "none" from "the default".
    series: keys.length > 0 ? keys : '',
    stack: isStacked ? 'on' : null,
    labels: hasLabels ? 'on' : null,
  });
}
