import { createHmac } from 'node:crypto';

const headerNames = {
  shopify: ['x-shopify-topic', 'x-shopify-hmac-sha256'],
  woocommerce: ['x-wc-webhook-topic', 'x-wc-webhook-signature'],
};

const ALWAYS = '{ from: "2017-01-01", to: "2025-12-31" }';

/** A value such as `exact('9007199254740993')` is sent as a bare number. */
export const exact = (digits) => `#${digits}#`;

/** A new site with a webhook of the platform, and a shop that signs what it sends there. */
export async function openShop(server, platform, settings?) {
  const site = await server.addSite(settings);
  const read = async (selection) =>
    (await server.graphql(`{ site(domain: "${site.domain}") { ${selection} } }`)).site;
  const { webhookSecretSet } = await server.graphql(
    `mutation { webhookSecretSet(site: "${site.domain}", platform: ${platform.toUpperCase()}) { secret } }`,
  );
  const status = async () =>
    (
      await read(
        'webhooks { platform path hasSecret lastSentAt lastOutcome lastError lastRefusal }',
      )
    ).webhooks.find((webhook) => webhook.platform === platform.toUpperCase());
  const url = server.url + (await status()).path;

  async function send(topic, payload, { secret = webhookSecretSet.secret, headers = {} } = {}) {
    const body =
      typeof payload === 'string' ? payload : JSON.stringify(payload).replace(/"#(\d+)#"/g, '$1');
    const [topicHeader, signatureHeader] = headerNames[platform];
    const signature = createHmac('sha256', secret).update(body).digest('base64');
    const response = await fetch(url, {
      method: 'POST',
      headers: { [topicHeader]: topic, [signatureHeader]: signature, ...headers },
      body,
    });
    return { status: response.status, ...(await response.json()) };
  }

  return {
    site,
    url,
    send,
    status,
    /** Sales and revenue of a day. */
    async takings(day) {
      const { totals } = await server.stats(
        site.domain,
        day,
        'totals { sales revenue { amount } }',
      );
      return [totals.sales, totals.revenue.amount];
    },
    orders: async (selection) =>
      (await read(`orders(range: ${ALWAYS}) { nodes { ${selection} } }`)).orders.nodes,
  };
}
