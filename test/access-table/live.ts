import { readers, unfiltered, type AccessTable } from '../support/access-table.ts';

export default {
  rows: [
    [unfiltered, 'Subscription', 'liveGoals liveTraffic liveVisitors'],
    [unfiltered, 'Site', 'liveGoals liveTraffic liveVisitors'],
    [readers, 'Today', 'liveVisitors'],
    [readers, 'LiveGoal', 'count goal'],
    // Viewers may ask for `visitor`. That they get null is in live.test.ts.
    [
      readers,
      'LiveHit',
      'activeAt at id isCheckout isEntry isExit pageId pageUrl referrer timeOnPage visitor',
    ],
  ],
  async prepare({ server, site }) {
    await server.app.goals.create(site, {
      title: 'Live',
      type: 'visits',
      status: 'ACTIVE',
      page: '/',
    });
    await server.record(site.domain, [{ visitor: 'live' }]);
  },
} satisfies AccessTable;
