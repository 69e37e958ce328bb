import { chrome } from './hits.ts';

const safari = (device) =>
  `Mozilla/5.0 (${device} OS 17_5 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/17.5 Mobile/15E148 Safari/604.1`;

export const agents = {
  desktop: chrome(),
  iPhone: safari('iPhone; CPU iPhone'),
  iPad: safari('iPad; CPU'),
};

const pageTypes = { '/checkout': 'checkout', '/mug': 'product', '/ebook': 'download' };
const items = [{ productId: 'mug', price: '10', quantity: 1 }];
let orders = 0;

/**
 * Records visits. `pages` is text such as `/mug 20, /checkout 30`: paths with their seconds, each
 * opened as the one before ends. `adds` fills a cart at the start, and `pays` orders at the end.
 */
export async function recordVisits(server, site, visits) {
  const [hits, carts, sales] = [[], [], []];
  for (const { visitor, at, pages, agent = 'desktop', query = '', adds, pays } of visits) {
    let now = new Date(at).getTime();
    if (adds) carts.push({ visitor, at: new Date(now + 1000), items });
    for (const [path, seconds] of pages.split(', ').map((page) => page.split(' '))) {
      hits.push({
        visitor,
        at: new Date(now).toISOString(),
        path: path + query,
        pageType: pageTypes[path],
        timeOnPage: seconds * 1000,
        userAgent: agents[agent],
      });
      now += seconds * 1000;
    }
    const order = { platform: 'Shop', currency: site.currency, visitor, at: new Date(now), items };
    if (pays) sales.push({ ...order, id: String(++orders), total: pays });
  }
  while (hits.length > 0) await server.record(site.domain, hits.splice(0, 1000));
  await server.app.commerce.recordCarts(site, carts);
  await server.app.commerce.recordOrders(site, sales);
}
