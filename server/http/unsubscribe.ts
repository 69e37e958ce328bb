import type { App } from '../app.ts';
import { noticePage, RESUBSCRIBE, subscriptionPage } from '../email-reports/content/pages.ts';
import { queryOf, readBody, type Handler } from './exchange.ts';
import { sendPage } from './send-page.ts';

const FORM_BYTES = 4096;

const UNKNOWN = noticePage(
  'This link does not work',
  'The report was deleted, or your address was taken off its list. If you still get it, use the link in the latest mail.',
);

/** A GET only asks, because mail scanners open every link. A POST acts at once (RFC 8058). */
export function unsubscribeRoute({ emailReports }: App): Handler {
  return async (request, response) => {
    const subscription = await emailReports.findSubscription(queryOf(request).get('token') ?? '');
    if (!subscription) return sendPage(response, 404, UNKNOWN);

    if (request.method !== 'POST') {
      const state = subscription.unsubscribedAt ? 'unsubscribed' : 'asking';
      return sendPage(response, 200, subscriptionPage(subscription, state));
    }
    // Providers post in several encodings, so whatever is not the page's own button means leaving.
    const body = await readBody(request, FORM_BYTES).catch(() => '');
    const isComingBack = new URLSearchParams(body.toString()).has(RESUBSCRIBE);
    await emailReports.setSubscribed(subscription, isComingBack);
    const state = isComingBack ? 'resubscribed' : 'unsubscribed';
    sendPage(response, 200, subscriptionPage(subscription, state));
  };
}
