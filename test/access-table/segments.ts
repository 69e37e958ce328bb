import { admins, insiders, readers, type AccessTable } from '../support/access-table.ts';

let segments = 0;
const input = () => ({ name: `Segment ${++segments}`, filter: {}, isShared: true });

async function shared({ server, site }) {
  const { id } = await server.app.segments.create({ caller: { kind: 'operator' }, site }, input());
  return String(id);
}

export default {
  rows: [
    [insiders, 'Site', 'segments'],
    [readers, 'Segment', 'filter id isShared name'],
    [readers, 'SegmentPayload', 'segment'],
    [admins, 'Mutation', 'segmentCreate segmentDelete segmentUpdate'],
  ],
  prepare: shared,
  // These rows are about shared segments. A person's own are in segments.test.ts.
  args: {
    'Mutation.segmentCreate': () => ({ segment: input() }),
    'Mutation.segmentUpdate': async (fixture) => ({ id: await shared(fixture), segment: input() }),
    'Mutation.segmentDelete': async (fixture) => ({ id: await shared(fixture) }),
  },
} satisfies AccessTable;
