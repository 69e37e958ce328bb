import type { Caller } from '../api/caller.ts';
import type { Database, EmailDelivery, Prisma } from '../record/record.ts';
import { MINUTE, SECOND, type Clock } from '../shared/clock.ts';
import { Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { Logger } from '../shared/logger.ts';
import type { Compose } from './content/compose.ts';
import type { Mailer, Outcome } from './mailer.ts';

/** An attempt whose node has died is due again after this long. */
export const LEASE = 10 * MINUTE;
const FIRST_RETRY = 5 * MINUTE;
/** Other jobs, and a server that is closing, wait for a round. */
const ROUND = 20 * SECOND;
const ERROR_LENGTH = 500;

const NO_ANSWER = 'The mail server has the whole mail, and has not confirmed it.';

export interface Courier {
  /** The one attempt at a test, which shows no more than its sender may see. */
  attemptTest(delivery: EmailDelivery, sender: Caller): Promise<void>;
  attemptDue(): Promise<void>;
}

interface Dependencies {
  database: Database;
  clock: Clock;
  logger: Logger;
  mailer: Mailer;
  compose: Compose;
}

type Change = Prisma.EmailDeliveryUpdateManyMutationInput;
/** By issue, so that its figures are worked out once for all its recipients. */
type Composed = Map<string, ReturnType<Compose>>;

function changeFor(outcome: Outcome, { attempts, isTest }: EmailDelivery, now: number): Change {
  if (outcome.result === 'accepted') return { status: 'SENT', sentAt: new Date(now), error: null };
  const error = outcome.error
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, ERROR_LENGTH)
    .toWellFormed();
  if (outcome.result === 'unknown')
    return { status: 'UNCONFIRMED', error: `${NO_ANSWER} ${error}` };
  if (outcome.result === 'refused' || isTest || attempts >= limits.emailAttempts) {
    return { status: 'FAILED', error };
  }
  return { status: 'QUEUED', error, dueAt: new Date(now + FIRST_RETRY * 2 ** (attempts - 1)) };
}

export function createCourier({ database, clock, logger, mailer, compose }: Dependencies): Courier {
  /** Changes nothing once another attempt has begun. */
  async function change(where: Prisma.EmailDeliveryWhereInput, data: Change): Promise<boolean> {
    return (await database.emailDelivery.updateMany({ where, data })).count > 0;
  }

  async function send(
    delivery: EmailDelivery,
    composed: Composed,
    sender?: Caller,
  ): Promise<Change> {
    const { id, attempts, email, isTest, fromDay: from, toDay: to } = delivery;
    const report = await database.emailReport.findUnique({
      where: { id: delivery.reportId ?? 0 },
      include: { site: true, recipients: { where: { email, isListed: true } } },
    });
    const recipient = report?.recipients[0];
    const cancelled = (error: string): Change => ({ status: 'CANCELLED', error });
    if (!report) return cancelled('The report was deleted.');
    if (isTest && !sender) return cancelled('Footfall stopped before the test was sent.');
    if (recipient?.unsubscribedAt) return cancelled('The recipient unsubscribed.');
    if (!isTest && !recipient) return cancelled('The recipient was removed.');
    if (!isTest && report.isPaused) return cancelled('The report was paused.');

    const key = [report.id, from, to].join();
    const content =
      composed.get(key) ?? compose(report, { from, to }, sender && { caller: sender });
    composed.set(key, content);
    const mail = (await content)({ to: email, token: recipient?.token, isTest });

    const outcome = await mailer.send(mail, async () => {
      // Stored first, so that a crash from here on leads to no second copy.
      const isHeld = await change({ id, attempts }, { status: 'UNCONFIRMED', error: NO_ANSWER });
      if (!isHeld) throw new Error('Another node has taken over.');
    });
    return changeFor(outcome, delivery, clock.now());
  }

  async function attempt(
    queued: EmailDelivery,
    composed: Composed,
    sender?: Caller,
  ): Promise<void> {
    const { id } = queued;
    const attempts = queued.attempts + 1;
    const isClaimed = await change(
      { id, attempts: queued.attempts, status: 'QUEUED' },
      { attempts, dueAt: new Date(clock.now() + LEASE) },
    );
    if (!isClaimed) return;

    const delivery = { ...queued, attempts };
    const outcome = await send(delivery, composed, sender).catch((failure: unknown) => {
      logger.error({ err: failure, deliveryId: id }, 'An email report could not be made');
      const cause = failure instanceof Refusal ? failure.message : "The server's log says why.";
      const error = `The report could not be made. ${cause}`;
      return changeFor({ result: 'deferred', error }, delivery, clock.now());
    });
    await change({ id, attempts }, outcome);
  }

  return {
    attemptTest: (delivery, sender) => attempt(delivery, new Map(), sender),
    async attemptDue() {
      const start = clock.now();
      const composed: Composed = new Map();
      while (clock.now() - start < ROUND) {
        const next = await database.emailDelivery.findFirst({
          where: { status: 'QUEUED', dueAt: { lte: new Date(start) } },
          orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
        });
        if (!next) return;
        await attempt(next, composed);
      }
    },
  };
}
