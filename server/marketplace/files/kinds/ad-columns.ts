// What an ads report is, by its columns: the console's, the unified report's and the API's.
import type { AdType, AttributionWindow } from '../../facts.ts';
import { type Header, type Names, plain } from '../header.ts';
import type { Table } from '../sheet.ts';

export const columns = {
  date: 'Date|Datum|Fecha|Data|日付',
  start: 'Start Date|Startdatum|Date de début|Fecha de inicio|Data di inizio|開始日',
  end: 'End Date|Enddatum|Date de fin|Fecha de finalización|Data di fine|終了日',
  range: 'Date range',
  year: 'Year',
  month: 'Month',
  day: 'Day of Month',
  programme: 'Ad product|Program Type|Campaign Type',
  format: 'Ad format|Creative type',
  campaignId: 'Campaign ID',
  campaign:
    'Campaign Name|Kampagnen-Name|Nom de la campagne|Nombre de la campaña|Nombre de campaña|Nome campagna|Nome della campagna|キャンペーン名',
  sku: 'Advertised SKU|Advertised product SKU|promotedSku|Beworbene SKU|SKU annoncé|SKU anunciado|SKU pubblicizzato|広告されたSKU|宣伝SKU',
  asin: 'Advertised ASIN|Advertised product ID|Advertised product ID (ASIN)|promotedAsin|Beworbene ASIN|ASIN annoncé|ASIN anunciado|ASIN pubblicizzato|広告されたASIN|宣伝ASIN',
  parent: 'Advertised product parent ID',
  title: 'Advertised product name',
  marketplace: 'Advertised product marketplace|Marketplace',
  country: 'Country|Country code|Land|Pays|País|Paese|国',
  currency: 'Currency|Budget currency|campaignBudgetCurrencyCode|Währung|Devise|Divisa|Valuta|通貨',
  spend: 'Spend|Total cost|cost|Ausgaben|Dépenses|Gasto|Spesa|広告費|費用',
  videoViews: '5 Second Views|video5SecondViews|Video First Quartile Views',
};

/** A bulk sheet lists each spend under its campaign, its ad group and its keyword. */
export const bulkSheetColumn = 'Entity|Record Type|Entität';

export const windows = [1, 7, 14] as const satisfies AttributionWindow[];

/** Sales and units of the whole brand, not only of the advertised SKU. */
export const windowColumns = (days: AttributionWindow): Record<'sales' | 'units', Names> => ({
  sales: `${days} Day Total Sales|sales${days}d|attributedSales${days}d|${days} Tage, Umsatz gesamt|Ventes totales sur ${days} jours|Ventas totales de ${days} días|Vendite totali a ${days} giorni|広告がクリックされてから${days}日間の総売上高|${days}日間の総売上高|${days} Day Total Sales - (Click)`,
  units: `${days} Day Total Units|unitsSoldClicks${days}d|unitsSold${days}d|attributedUnitsOrdered${days}d|${days} Tage, Einheiten gesamt|Unités totales sur ${days} jours|Unidades totales de ${days} días|Unità totali a ${days} giorni|広告がクリックされてから${days}日間の合計販売数|${days}日間の総販売数|${days} Day Total Units - (Click)`,
});

export const windowlessColumns = {
  sales: 'Sales|salesClicks',
  units: 'Units sold|unitsSoldClicks',
};

export type Programme = Exclude<AdType, 'brandsVideo'>;

export function adTypeNamed(name: string): AdType | undefined {
  const text = plain(name);
  if (/^sbv$|brands?video/.test(text)) return 'brandsVideo';
  if (/^s[bp]\d?$|^sponsored(?:brand|product)/.test(text)) {
    return /^sb|brand/.test(text) ? 'brands' : 'products';
  }
  return /^sd$|display/.test(text) ? 'display' : undefined;
}

/** Tried in turn. Only Sponsored Products has short windows, or splits sales by SKU. */
const telltales: [RegExp, Programme][] = [
  [
    /^[17](?:day|tage)|[a-z][17]d$|7(?:jours|dias|giorni|日間)|samesku|^14day(?:advertised|other|brandhalo)/,
    'products',
  ],
  [/^promoted(?:asin|sku)$|bidoptimi[sz]ation|^impressionsviews$|^salespromotedclicks$/, 'display'],
  [/^advertised(?:asin|sku)$|^beworbene/, 'display'],
  [/5secondview|matchtype|searchterm|keyword|placement|topofsearch|brandstore/, 'brands'],
  [/^(?:14day)?detailpageviews/, 'display'],
];

const isUnified = (header: Header): boolean => header.has('Total cost');

/** The programme of rows that name none, and whether the columns prove it. */
export function programmeOf(header: Header): [programme: Programme, isCertain: boolean] {
  if (isUnified(header)) return ['products', false];
  const hasLongWindowOnly = header.has('sales14d') || !header.mentions(/sales|umsatz/);
  if (hasLongWindowOnly && header.has('advertisedAsin|advertisedSku')) return ['products', true];
  const told = telltales.find(([pattern]) => header.mentions(pattern))?.[1];
  return told ? [told, true] : ['brands', false];
}

/**
 * Reports that repeat one spend get different ranks unless their keys match: by day before spread
 * over a period, then by product before by campaign before by search term (which omits some
 * spend), then the API (which has every window) before the console before the unified report.
 */
export function rankOf({ header, form }: Table, isDaily: boolean): number {
  const product = header.has(columns.sku) ? 3 : header.has(columns.asin) ? 2 : 1;
  const isPartial = header.mentions(/searchterm|suchbegriff|matchedtarget|検索/);
  const source = form === 'json' ? 2 : isUnified(header) ? 0 : 1;
  const campaign = header.has(columns.campaignId) ? 2 : header.has(columns.campaign) ? 1 : 0;
  return (isDaily ? 64 : 0) + (isPartial ? 0 : product) * 16 + source * 4 + campaign;
}
