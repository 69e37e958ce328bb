import { createHmac, timingSafeEqual } from 'node:crypto';
import { z } from 'zod';
import { newToken } from '../../access/tokens.ts';
import type { Site, Webhook } from '../../record/record.ts';
import { Refusal } from '../../shared/errors.ts';
import { limits } from '../../shared/limits.ts';
import { text, validate } from '../../shared/validate.ts';
import type { Platform } from './platform.ts';
import { createReceiver, type Delivery } from './receiver.ts';
import { shopify } from './shopify.ts';
import { wooCommerce } from './woocommerce.ts';

export const platforms = [wooCommerce, shopify];

export interface WebhookStatus {
  site: Site;
  platform: Platform;
  /** Null until it has a secret. */
  stored: Omit<Webhook, 'secret'> | null;
  /** Kept in memory only: anyone can send such a request, so it must cost no write. */
  turnedAway: { at: number; reason: string } | undefined;
}

/** What a signed delivery came to. An error is final: the same body would fail again. */
export type Outcome = { outcome: string } | { error: string };

export interface Webhooks {
  statusOf(site: Site, platform: Platform): Promise<WebhookStatus>;
  /** Generates one unless it is given, and returns it. */
  setSecret(site: Site, platform: Platform, secret?: string | null): Promise<string>;
  /** Its orders stay. */
  delete(site: Site, platform: Platform): Promise<void>;
  secretOf(site: Site, platform: Platform): Promise<string | undefined>;
  noteTurnedAway(site: Site, platform: Platform, reason: string): void;
  receive(delivery: Delivery): Promise<Outcome>;
}

const givenSecret = z.object({
  secret: text(limits.labelLength).trim().min(16, 'Must have at least 16 characters'),
});

/** Both shops send the HMAC-SHA256 of the raw body in Base64. */
export function isSignedWith(secret: string, body: Buffer, signature: string): boolean {
  const expected = Buffer.from(createHmac('sha256', secret).update(body).digest('base64'));
  const given = Buffer.from(signature);
  return given.length === expected.length && timingSafeEqual(given, expected);
}

export function createWebhooks(dependencies: Parameters<typeof createReceiver>[0]): Webhooks {
  const { database, clock } = dependencies;
  const receive = createReceiver(dependencies);
  const turnedAway = new Map<string, WebhookStatus['turnedAway']>();

  const keyOf = (site: Site, platform: Platform) => ({ siteId: site.id, platform: platform.key });
  const nameOf = (site: Site, platform: Platform): string => `${site.id} ${platform.key}`;

  async function outcomeOf(delivery: Delivery): Promise<Outcome> {
    try {
      return { outcome: await receive(delivery) };
    } catch (error) {
      if (!(error instanceof Refusal) || error.code === 'UNAVAILABLE') throw error;
      return { error: error.message };
    }
  }

  return {
    statusOf: async (site, platform) => ({
      site,
      platform,
      stored: await database.webhook.findFirst({
        where: keyOf(site, platform),
        omit: { secret: true },
      }),
      turnedAway: turnedAway.get(nameOf(site, platform)),
    }),

    async setSecret(site, platform, given) {
      const { secret } = validate(givenSecret, { secret: given ?? newToken('ffw') });
      const key = keyOf(site, platform);
      await database.webhook.upsert({
        where: { siteId_platform: key },
        create: { ...key, secret },
        update: { secret },
      });
      turnedAway.delete(nameOf(site, platform));
      return secret;
    },

    async delete(site, platform) {
      await database.webhook.deleteMany({ where: keyOf(site, platform) });
      turnedAway.delete(nameOf(site, platform));
    },

    secretOf: async (site, platform) =>
      (await database.webhook.findFirst({ where: keyOf(site, platform) }))?.secret,

    noteTurnedAway(site, platform, reason) {
      turnedAway.set(nameOf(site, platform), { at: clock.now(), reason });
    },

    async receive(delivery) {
      const result = await outcomeOf(delivery);
      const now = new Date(clock.now());
      const prefix = /^[\w./]{1,64}$/.test(delivery.topic) ? `${delivery.topic}: ` : '';
      const news =
        'error' in result
          ? { lastOutcome: null, lastError: prefix + result.error, lastErrorAt: now }
          : { lastOutcome: prefix + result.outcome };
      await database.webhook.updateMany({
        where: keyOf(delivery.site, delivery.platform),
        data: { lastSentAt: now, ...news },
      });
      return result;
    },
  };
}
