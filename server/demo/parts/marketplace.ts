import { dateOf, daysIn } from '../../marketplace/days.ts';
import type { Imports } from '../../marketplace/imports.ts';
import type { MarketplaceFeature } from '../../marketplace/marketplace.ts';
import { partnerFacts } from '../../marketplace/partner-facts.ts';
import { DAY, type Clock } from '../../shared/clock.ts';
import { moneyOf } from '../../shared/money.ts';
import { HISTORY } from '../demo.ts';
import type { DemoPart } from '../part.ts';
import { below, randomOf } from '../random.ts';

/** Prices are in cents, and `pace` is the units of an ordinary day. */
const products = [
  { name: 'Enamel Mug', variants: ['Blue', 'Cream', 'Red'], price: 1699, pace: 9 },
  { name: 'Linen Apron', variants: ['Grey', 'Olive'], price: 3499, pace: 5 },
  { name: 'Pour-Over Kettle', variants: ['Steel'], price: 5900, pace: 4 },
  { name: 'Oak Serving Board', variants: ['Small', 'Large'], price: 2799, pace: 3 },
].flatMap(({ name, variants, price, pace }, family) =>
  variants.map((variant, index) => ({
    sku: `${name} ${variant}`.toUpperCase().replaceAll(' ', '-'),
    asin: `B0DEMO0${family}0${index + 1}`,
    parentAsin: variants.length > 1 ? `B0DEMO0${family}00` : null,
    title: `${name}, ${variant}`,
    price,
    pace: pace / (1 + index / 2),
  })),
);

const dollars = (cents: number): string => moneyOf(cents / 100, 'USD').amount;
const share = (cents: number, part: number): string => dollars(Math.round(cents * part));

function productDay({ price, pace, ...names }: (typeof products)[number], day: number): object {
  const date = dateOf(day);
  const random = randomOf(names.sku + date, 'marketplace');
  const season = date.slice(5) >= '11-20' && date.slice(5) <= '12-20' ? 1.8 : 1;
  const units = Math.round(pace * season * (0.5 + random()));
  const revenue = units * price;
  const refundUnits = random() < units * 0.03 ? 1 : 0;
  const adUnits = below(random, units * 0.7);
  const ad = (type: string, part: number): object => ({ type, spend: share(-revenue, part) });
  return {
    ...names,
    date,
    units,
    revenue: dollars(revenue),
    promotions: share(-revenue, random() < 0.15 ? 0.1 : 0),
    referralAndFulfillment: share(-revenue, 0.31),
    refundUnits,
    refundMoney: dollars(-refundUnits * price),
    sellableReturns: random() < 0.6 ? refundUnits : 0,
    reimbursements: share(price, random() < 0.01 ? 0.6 : 0),
    warehouse: date.endsWith('-07') ? share(-price, pace / 2) : null,
    // Counted weekly, and restocked every eight weeks.
    inventory: day % 7 === 3 ? Math.round(pace * (90 - (day % 56))) : null,
    ads: [
      {
        ...ad('products', 0.05 + random() * 0.05),
        units: adUnits,
        sales: dollars(adUnits * price),
      },
      ad('brands', 0.015),
      ad('brandsVideo', 0.008),
      ad('display', 0.005),
    ],
  };
}

function factsOn(day: number): object[] {
  const date = dateOf(day);
  const subscription = { date, fees: [{ label: 'Subscription', amount: '-39.99' }] };
  const facts = products.map((product) => productDay(product, day));
  return date.endsWith('-01') ? [...facts, subscription] : facts;
}

interface Dependencies {
  clock: Clock;
  marketplace: MarketplaceFeature;
  marketplaceImports: Imports;
}

/** A small seller on amazon.com. Each start adds the days up to yesterday. */
export function demoMarketplace({
  clock,
  marketplace,
  marketplaceImports,
}: Dependencies): DemoPart {
  return {
    async prepare(site) {
      const parts = await marketplace.parts(site.id);
      if (parts.length === 0) {
        for (const { sku, price } of products) {
          await marketplace.costs.set(site, {
            marketplace: 'US',
            sku,
            unitCost: share(price, 0.27),
          });
        }
      }
      const today = Math.floor(clock.now() / DAY);
      const first = Math.max(today - HISTORY / DAY, ...parts.map(({ span }) => span[1] + 1));
      if (first >= today) return;
      const source = partnerFacts('US', daysIn([first, today - 1]).flatMap(factsOn), clock.now());
      await marketplaceImports.add(site, source.name, [source]);
    },
  };
}
