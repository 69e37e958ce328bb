import { DAY, isoDay } from '../../../shared/clock.ts';
import type { AdType, AttributionWindow, Measure } from '../../facts.ts';
import type { Span } from '../calendar.ts';
import { datesOf, hintedDay, remembered } from '../dates.ts';
import type { Column } from '../header.ts';
import { type Numbers, numbersOf, ONE, parseAmount } from '../numbers.ts';
import type { Amounts } from '../output.ts';
import { currencyIn, Places } from '../places.ts';
import { type Layout, quoted, type Row, type Sheet, textOf } from '../sheet.ts';
import {
  adTypeNamed,
  bulkSheetColumn,
  columns,
  programmeOf,
  rankOf,
  windowColumns,
  windowlessColumns,
  windows,
} from './ad-columns.ts';

type Columns = Record<keyof typeof columns, Column>;

type Part = [measure: Measure, column: Column, read: Numbers['amount']];

const programmeNames = { products: 'Products', brands: 'Brands', display: 'Display' };

const campaignOf = (row: Row, at: Columns): string =>
  textOf(row, at.campaignId) || textOf(row, at.campaign);

/** No report flags Brands Video, so it is a campaign whose video was seen on any day. */
async function videoCampaigns(sheet: Sheet, at: Columns): Promise<Set<string>> {
  const campaigns = new Set<string>();
  if (at.videoViews < 0) return campaigns;
  for await (const rows of sheet.table.scan()) {
    for (const row of rows) {
      if (parseAmount(textOf(row, at.videoViews)) > 0) campaigns.add(campaignOf(row, at));
    }
  }
  return campaigns;
}

async function spansOf(sheet: Sheet, at: Columns): Promise<(row: Row) => Span> {
  const dates = await datesOf(sheet, [at.date, at.start, at.end, at.range]);
  return (row) => {
    if (at.date >= 0) return dates.span(row, at.date);
    if (at.year >= 0 && at.month >= 0) {
      const parts = [at.year, at.month, at.day].map((column) => textOf(row, column));
      return dates.span(row, at.month, parts.join(' '));
    }
    if (at.range >= 0) {
      const [from = '', to = from] = textOf(row, at.range).split(/\s[-–]\s/);
      return [dates.span(row, at.range, from)[0], dates.span(row, at.range, to)[1]];
    }
    if (at.start >= 0 && at.end >= 0) {
      return [dates.span(row, at.start)[0], dates.span(row, at.end)[1]];
    }
    return dates.span(row, -1, hintedDay(sheet, row));
  };
}

/** One day's even share, in whole cents, yen or units, so that the days add up exactly. */
function shareOf(amounts: Amounts, day: number, days: number, moneyStep: number): Amounts {
  const share: Amounts = {};
  for (const [measure, amount = 0] of Object.entries<number | undefined>(amounts)) {
    const step = measure.startsWith('adUnits') ? ONE : moneyStep;
    const upTo = (end: number): number =>
      end === days ? amount : Math.trunc((amount * end) / days / step) * step;
    share[measure as Measure] = upTo(day + 1) - upTo(day);
  }
  return share;
}

export const ads: Layout = {
  kind: 'ADS',
  recognises: (header) =>
    header.has(columns.spend) &&
    !header.has(bulkSheetColumn) &&
    [columns.campaign, columns.campaignId, columns.sku, columns.asin, 'Ad product'].some((names) =>
      header.has(names),
    ),

  async open(sheet, output) {
    const at = sheet.columns(columns);
    const stated = windows
      .map((days) => ({ days, ...sheet.columns(windowColumns(days)) }))
      .filter(({ sales, units }) => sales >= 0 || units >= 0);
    const windowless = sheet.columns(windowlessColumns);
    const salesColumns = [windowless, ...stated].map(({ sales }) => sales);
    const numbers = numbersOf(sheet, [at.spend, ...salesColumns], { precision: 'fine' });
    const spanOf = await spansOf(sheet, at);
    const places = new Places(sheet, { columns: [at.marketplace, at.country] });
    const videos = await videoCampaigns(sheet, at);
    const [usual, isCertain] = programmeOf(sheet.header);
    const usualCurrency = currencyIn(
      [
        sheet.header.labels[at.spend],
        ...sheet.sample.slice(0, 20).map((row) => textOf(row, at.spend)),
      ].join(' '),
    );
    // One file has one rank, or its one-day rows would hide its longer ones.
    const isDaily = at.date >= 0 || at.day >= 0 || Math.max(at.range, at.start, at.month) < 0;
    const rank = rankOf(sheet.table, isDaily);
    if (sheet.sample.length > 0 && salesColumns.every((column) => column < 0)) {
      output.note('The report has no column of sales within 1, 7 or 14 days; only spend was read.');
    }

    const [dayText, typeNamed] = [remembered(isoDay), remembered(adTypeNamed)];

    function typeOf(row: Row): AdType {
      const name = textOf(row, at.programme);
      const type = name ? typeNamed(name) : usual;
      if (!type && isCertain) return usual;
      if (!type) {
        const cause = `${quoted(name)} is not Sponsored Products, Brands or Display`;
        throw sheet.refusal(row, at.programme, cause);
      }
      if (!name && !isCertain) {
        output.noteRow(`No ad product is named, so Sponsored ${programmeNames[usual]} is assumed`);
      }
      const isVideo = videos.has(campaignOf(row, at)) || /video/i.test(textOf(row, at.format));
      return type === 'brands' && isVideo ? 'brandsVideo' : type;
    }

    const partsOf = remembered((type: AdType) => {
      // What Amazon gives sellers where the header names no window.
      const usualDays: AttributionWindow = type === 'products' ? 7 : 14;
      const parts = [{ days: usualDays, ...windowless }, ...stated].flatMap(
        ({ days, sales, units }): Part[] => [
          [`adSales:${type}:${days}`, sales, numbers.amount],
          [`adUnits:${type}:${days}`, units, numbers.count],
        ],
      );
      const spend: Part = [
        `adSpend:${type}`,
        at.spend,
        (row, column) => -numbers.amount(row, column),
      ];
      return [spend, ...parts].filter(([, column]) => column >= 0);
    });

    return {
      read(row) {
        const [first, last] = spanOf(row);
        const days = (last - first) / DAY + 1;
        if (days < 1) throw sheet.refusal(row, at.end, 'the period ends before it starts');
        const marketplace = places.of(row, textOf(row, at.currency).toUpperCase() || usualCurrency);
        const [sku, asin] = [sheet.sku(row, at.sku), sheet.asin(row, at.asin)];
        const parentAsin = sheet.asin(row, at.parent);
        output.product(marketplace, { sku, asin, parentAsin, title: textOf(row, at.title) });

        const type = typeOf(row);
        const whole: Amounts = {};
        for (const [measure, column, read] of partsOf(type)) whole[measure] = read(row, column);
        // Reports may be split by campaign. A Brands campaign turns to video once that is seen.
        const programme = type === 'brandsVideo' ? 'brands' : type;
        const known = textOf(row, at.campaignId) ? 'id' : 'name';
        const campaign = `${known}:${programme} ${campaignOf(row, at)}`;
        const moneyStep = marketplace === 'JP' ? ONE : ONE / 100;
        if (days > 1) output.noteRow('Sums over several days were spread evenly over those days');
        for (let day = 0; day < days; day += 1) {
          const amounts = days === 1 ? whole : shareOf(whole, day, days, moneyStep);
          const when = dayText(first + day * DAY);
          output.figure({ marketplace, when, sku, asin, rank, campaign, amounts }, [
            rank,
            campaign,
          ]);
        }
      },
      end: () => places.end(),
    };
  },
};
