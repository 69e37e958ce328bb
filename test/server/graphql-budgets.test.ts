// ClickHouse's own limits are set when it opens, so each case has a server of its own, in turn.
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/server.ts';

const TABLE = `query ($domain: String!) {
  site(domain: $domain) {
    stats(range: { from: "2025-03-01", to: "2025-03-01" }) {
      breakdown(by: [PAGE_URL, ENTRY_PAGE, EXIT_PAGE]) { nodes { keys metrics { visitors sessions bounceRate } } }
    }
  }
}`;

test.each([
  [{ queryTime: 1 }, 'The report took over 0.001 s.'],
  [{ queryMemoryBytes: 2 ** 20 }, 'The report needed over 1 MiB of memory.'],
])('a report past %j is stopped, though its hits were stored', async (limits, message) => {
  const server = await startServer({ limits });
  onTestFinished(() => server.close());
  const { id, domain } = await server.addSite();

  // ClickHouse does not count a thread's first 4 MiB, so the keys have to be larger than that.
  const hits = Array.from({ length: 1000 }, (_, index) => ({
    path: `/${index}/`.padEnd(2000, 'x'),
    visitor: String(index),
    at: '2025-03-01T12:00:00Z',
  }));
  await server.record(domain, hits);
  while (await server.app.projector.catchUp(id));

  // More often than there are readers: a stopped report must give its connection back.
  for (let round = 0; round < 3; round += 1) {
    expect((await server.request(TABLE, { domain })).errors).toMatchObject([
      { message: expect.stringContaining(message), extensions: { code: 'LIMIT_EXCEEDED' } },
    ]);
  }
});
