import type { IncomingMessage, ServerResponse } from 'node:http';
import type { App } from '../app.ts';
import type { Platform } from '../integrations/webhooks/platform.ts';
import { isSignedWith } from '../integrations/webhooks/webhooks.ts';
import { Refusal } from '../shared/errors.ts';
import { queryOf, readBody, sendJson, type Handler } from './exchange.ts';

const WRONG_SIGNATURE = "The signature does not match the site's secret.";

const refuse = (response: ServerResponse, status: number, message: string): void =>
  sendJson(response, status, { errors: [{ message }] });

/**
 * `POST /webhooks/PLATFORM?site=DOMAIN`. Shops retry after a failure or count it towards switching
 * the webhook off, so a signed delivery gets 200 unless sending it again could help.
 */
export function webhookRoute(app: App, platform: Platform): Handler {
  const { sites, webhooks } = app;

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const header = (name: string): string => String(request.headers[name] ?? '');
    const site = await sites.find(queryOf(request).get('site') ?? '');
    const secret = site && (await webhooks.secretOf(site, platform));
    // The same answer as for a wrong signature, so that it does not tell which sites exist.
    if (!site || !secret) return refuse(response, 401, WRONG_SIGNATURE);

    const turnAway = (status: number, reason: string): void => {
      webhooks.noteTurnedAway(site, platform, reason);
      refuse(response, status, reason);
    };
    const body = await readBody(request, app.limits.webhookBodyBytes).catch((error: unknown) => {
      if (error instanceof Refusal) return error;
      throw error;
    });
    if (body instanceof Refusal) return turnAway(413, body.message);
    if (platform.isPing?.(body)) return sendJson(response, 200, { outcome: 'Ready.' });
    if (!isSignedWith(secret, body, header(platform.signatureHeader))) {
      return turnAway(401, WRONG_SIGNATURE);
    }

    const result = await webhooks.receive({
      site,
      platform,
      body,
      topic: header(platform.topicHeader),
    });
    sendJson(response, 200, 'error' in result ? { errors: [{ message: result.error }] } : result);
  }

  return async (request, response) => {
    try {
      await answer(request, response);
    } catch (error) {
      if (request.readableAborted) return;
      app.logger.error({ err: error }, 'A webhook delivery could not be stored');
      refuse(response, 503, 'The delivery could not be stored. Send it again.');
    }
  };
}
