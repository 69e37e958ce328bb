import type { Commerce } from '../../commerce/commerce.ts';
import type { Cluster, Lease } from '../../record/cluster.ts';
import type { Database, Site } from '../../record/record.ts';
import { blindTransaction } from '../../record/transactions.ts';
import type { Clock } from '../../shared/clock.ts';
import { badInput, Refusal } from '../../shared/errors.ts';
import { counts, emptyLedger, enter, orderOf, type Ledger } from './ledger.ts';
import { parsePayload } from './payload.ts';
import type { OrderEvent, Platform } from './platform.ts';

export interface Delivery {
  site: Site;
  platform: Platform;
  topic: string;
  body: Buffer;
}

/** Takes in a delivery whose signature is right, and says what became of it. */
export type Receive = (delivery: Delivery) => Promise<string>;

interface Dependencies {
  database: Database;
  cluster: Cluster;
  commerce: Commerce;
  clock: Clock;
}

function standingOf(ledger: Ledger): string {
  if (ledger.deletion) return 'is deleted';
  if (!ledger.order) return 'has not arrived yet; its refund is kept';
  if (counts(ledger)) return 'counts';
  return ledger.order.stage === 'cancelled' ? 'is cancelled' : 'is not paid yet';
}

export function createReceiver({ database, cluster, commerce, clock }: Dependencies): Receive {
  async function record({ site, platform }: Delivery, ledger: Ledger): Promise<void> {
    const order = orderOf(ledger, platform.name, site.currency);
    if (!order) return;
    try {
      // The ledger has put the deliveries in order, so its state is the newest, even with less refunded.
      await commerce.recordOrders(site, [{ ...order, changedAt: new Date(clock.now()) }]);
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'UNAVAILABLE') throw error;
      const cause =
        error.field?.[0] === 'conversionRate' && !order.conversionRate
          ? `It is in ${order.currency} and gives no rate for ${site.currency}, the site's currency.`
          : error.message;
      throw badInput(`Order ${order.id} does not count. ${cause}`);
    }
  }

  async function apply(delivery: Delivery, event: OrderEvent, lease: Lease): Promise<string> {
    const key = { siteId: delivery.site.id, platform: delivery.platform.key, key: event.key };
    const where = { siteId_platform_key: key };
    const row = await database.webhookOrder.findUnique({ where });
    const ledger = enter((row?.ledger as Ledger | undefined) ?? emptyLedger, event, clock.now());
    const data = { ledger: ledger as object };
    // After a crash between these two steps, any delivery about the order repeats the second.
    await blindTransaction(database, async (transaction) => {
      await lease.fence(transaction);
      await transaction.webhookOrder.upsert({ where, create: { ...key, ...data }, update: data });
    });
    await record(delivery, ledger);
    return `Order ${ledger.order?.id ?? event.key} ${standingOf(ledger)}.`;
  }

  return async (delivery) => {
    const { site, platform, topic, body } = delivery;
    if (!topic) throw badInput(`The header ${platform.topicHeader} is missing.`);
    const event = platform.read(topic, parsePayload(body));
    if (event === 'test') return 'A test order, which does not count.';
    if (!event) return 'Footfall has no use for this topic.';

    // A shop announces one change under several topics at once.
    return cluster.leases.hold(`webhooks ${site.id}`, (lease) => apply(delivery, event, lease));
  };
}
