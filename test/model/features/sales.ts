import fc from 'fast-check';
import { sendCart, sendOrder } from '../../support/commerce.ts';
import type { Feature } from '../feature.ts';
import { cartUpdatesNear, decimals, itemsOf, meanOf, ordersNear } from '../shopping.ts';
import { revenueOf, sharesOf, written, writtenRate } from '../shopping.ts';

const ofKind = (facts, wanted) => facts.filter(({ kind }) => kind === wanted);
const distinct = (facts, key) => [...new Set(facts.map((fact) => fact[key]))].filter(Boolean);
const countOf = (facts, kind, key) => distinct(ofKind(facts, kind), key).length;
const percent = (part, whole) => (whole > 0 ? (100 * part) / whole : null);
const linesOf = (facts, kind) => distinct(ofKind(facts, kind), 'line');
const revenueIn = (facts) => linesOf(facts, 'order').reduce((sum, line) => sum + line.share, 0n);
const inMajor = (units, { world }) =>
  units === null ? null : Number(units) / 10 ** decimals[world.currency];
const visitorsOn = (facts, isWanted) =>
  distinct(
    ofKind(facts, 'hit').filter(({ page }) => isWanted(page)),
    'visitor',
  ).length;

const nowhere = { page: {}, arrival: {}, parameters: [] };

/** A fact for each line and each hit of the session, so that both can be filtered and split. */
function unfold(kind, event, lines, hits) {
  const own = hits.filter((hit) => hit.visitor === event.visitor).sort((a, b) => a.at - b.at);
  const soon = own[0]?.at - event.at <= 30 * 60_000 ? own[0] : undefined;
  const session = (own.findLast((hit) => hit.at <= event.at) ?? soon)?.session;
  const seen = session?.hits.map((hit) => ({ ...hit, hit })) ?? [
    { ...nowhere, visitor: own[0]?.visitor, session: { hits: [nowhere] } },
  ];
  return seen.flatMap((view) =>
    lines.map((line) => ({ ...view, kind, at: event.at, event, line })),
  );
}

function orderFacts(order, { currency }, hits) {
  if (order.isCancelled) return [];
  const revenue = revenueOf(order, currency);
  const shares = sharesOf(revenue, order.lines);
  const lines = order.lines.map((line, index) => ({ ...line, share: shares[index] }));
  return unfold('order', order, lines.length > 0 ? lines : [{ quantity: 0, share: revenue }], hits);
}

/** Plays one visitor's updates and orders in the order of their times. */
function cartFacts(events, hits) {
  const facts = [];
  let [held, lastFilled] = [[], undefined];
  const finish = (isConverted) =>
    facts.push(...unfold('cart', { ...lastFilled, isConverted }, [undefined], hits));

  for (const event of events.toSorted((a, b) => a.at - b.at || ('total' in a) - ('total' in b))) {
    if ('total' in event) {
      if (lastFilled) finish(true);
      [held, lastFilled] = [[], undefined];
      continue;
    }
    const ids = event.lines.map(({ product }) => product[0].productId);
    const added = event.lines.filter(
      (_, at) => ids.indexOf(ids[at]) === at && !held.includes(ids[at]),
    );
    facts.push(
      ...unfold(
        'add',
        event,
        added.map((line) => ({ ...line })),
        hits,
      ),
    );
    held = ids;
    if (ids.length > 0) lastFilled = event;
  }
  if (held.length > 0) finish(false);
  return facts;
}

/** The first delivery may have another time and visitor; the last brings the refund. */
function deliveriesOf(order, id, base) {
  const { currency, formerly = order } = order;
  const first = {
    id: String(id),
    currency,
    conversionRate: currency === base ? undefined : writtenRate(order.rate),
    total: written(order.total, decimals[currency]),
    items: itemsOf(order.lines),
  };
  const last = {
    ...first,
    at: new Date(order.at),
    visitor: order.visitor,
    refunded: written(order.refunded, decimals[currency]),
    status: order.isCancelled ? 'CANCELLED' : undefined,
  };
  if (!order.formerly && order.refunded === 0n) return [last];
  return [
    { ...first, at: new Date(formerly.at), visitor: order.visitor && formerly.visitor },
    last,
  ];
}

const ofItems = 'sales revenue avgOrderValue unitsSold customers addsToCart cartVisitors'.split(
  ' ',
);
const ofProduct = { metrics: ofItems, orderedBy: 'revenue' };
const byLine =
  (read) =>
  ({ kind, line }) =>
    kind === 'hit' ? [] : [line?.product ? read(line.product) : null];
const making = (kind, keys) => keys.split(' ').map((key) => [key, kind]);

export default {
  order: 2,

  async prepare({ domain }, { app: { sites } }) {
    const pages = { shopPages: ['/blog/*'], checkoutPages: ['/caf%C3%A9/', '/blogroll'] };
    await sites.update(await sites.require(domain), pages);
  },

  async happen(world, server, draw) {
    const hits = ofKind(world.facts, 'hit');
    const updates = draw(cartUpdatesNear(hits));
    const orders = draw(ordersNear(hits)).map(({ moment, who, ...order }) => ({
      ...order,
      at: moment.at,
      visitor: { known: moment.visitor, stranger: 'stranger' }[who],
      refunded: (order.total * order.refundedThirds) / 3n,
    }));

    const deliveries = orders.map((order, id) => deliveriesOf(order, id, world.currency));
    const ordering = (order) => () => sendOrder(server, world.domain, order);
    const updating =
      ({ visitor, at, lines }) =>
      () =>
        sendCart(server, world.domain, { visitor, at: new Date(at), items: itemsOf(lines) });
    const early = [...deliveries.map(([first]) => ordering(first)), ...updates.map(updating)];
    for (const send of draw(fc.shuffledSubarray(early, { minLength: early.length }))) await send();
    // A report waits for those, so the changes meet rows that are already stored.
    await server.stats(world.domain, world.day, 'lag { pendingHits }');
    for (const [, last] of deliveries) if (last) await ordering(last)();

    const events = [...updates, ...orders];
    return [
      ...orders.flatMap((order) => orderFacts(order, world, hits)),
      ...distinct(updates, 'visitor').flatMap((visitor) =>
        cartFacts(
          events.filter((event) => event.visitor === visitor),
          hits,
        ),
      ),
    ];
  },

  metrics: {
    sales: (facts) => countOf(facts, 'order', 'event'),
    revenue: (facts, _, asked) => inMajor(revenueIn(facts), asked),
    avgOrderValue: (facts, _, asked) =>
      inMajor(meanOf(revenueIn(facts), countOf(facts, 'order', 'event')), asked),
    unitsSold: (facts) => linesOf(facts, 'order').reduce((sum, line) => sum + line.quantity, 0),
    customers: (facts) => countOf(facts, 'order', 'visitor'),
    salesConversionRate: (facts) =>
      percent(countOf(facts, 'order', 'visitor'), countOf(facts, 'hit', 'visitor')),
    pageValue(facts, _, asked) {
      const attributed = revenueIn(facts.filter(({ hit }) => hit));
      return inMajor(meanOf(attributed, countOf(facts, 'hit', 'session')), asked);
    },
    addsToCart: (facts) => linesOf(facts, 'add').length,
    cartVisitors: (facts) => countOf(facts, 'add', 'visitor'),
    carts: (facts) => countOf(facts, 'cart', 'event'),
    // Every world lies years back, so no cart is still active.
    cartAbandonmentRate(facts) {
      const carts = distinct(ofKind(facts, 'cart'), 'event');
      return percent(carts.filter((cart) => !cart.isConverted).length, carts.length);
    },
    productVisitors: (facts) =>
      visitorsOn(facts, (page) => page.pageType === 'product' || page.pageUrl.startsWith('/blog/')),
    checkoutVisitors: (facts) =>
      visitorsOn(facts, (page) => ['/café', '/blogroll'].includes(page.pageUrl)),
  },
  isMoney: { revenue: true, avgOrderValue: true, pageValue: true },
  makesRowsOf: Object.fromEntries([
    ...making(
      'order',
      'sales revenue avgOrderValue unitsSold customers salesConversionRate pageValue',
    ),
    ...making('add', 'addsToCart cartVisitors'),
    ...making('cart', 'carts cartAbandonmentRate'),
  ]),

  dimensions: {
    product: byLine(([, name]) => name),
    productId: byLine(([{ productId }]) => productId),
  },
  narrowDimensions: { product: ofProduct, productId: ofProduct },
} satisfies Feature;
