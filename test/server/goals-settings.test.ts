import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { goalsOf } from '../support/goals.ts';
import { startServer } from '../support/server.ts';

const day = '2025-03-10';
const at = (time, date = day) => `${date}T${time}:00.000Z`;

let server, now, domain, goals;
const setTime = (time) => (now = Date.parse(at(time)));

beforeAll(async () => {
  setTime('12:00');
  server = await startServer({ clock: { now: () => now } });
});
afterAll(() => server.close());
beforeEach(async () => {
  setTime('12:00');
  ({ domain } = await server.addSite());
  goals = goalsOf(server, domain);
});

const read = async (selection, token?) =>
  (await server.graphql(`{ site(domain: "${domain}") { ${selection} } }`, {}, token)).site;
const conversions = async (goalId) =>
  (await server.stats(domain, day, 'totals { conversions }', { goalId })).totals.conversions;

describe('settings', () => {
  test('a new goal has the defaults', async () => {
    expect((await goals.create({})).goal).toEqual({
      id: expect.any(String),
      ...{ title: 'New goal', type: 'CLICKS', status: 'INACTIVE', conversionMetric: 'VISITORS' },
      ...{ page: null, selector: null, hook: null, isServerSide: false },
      ...{ createdAt: at('12:00'), startedAt: at('12:00'), endedAt: null },
    });
  });

  test('only a change of status moves the dates', async () => {
    const id = await goals.add({ selector: 'a' });
    async function datesAfter(time, change) {
      setTime(time);
      const { goal } = await goals.update(id, change);
      return [goal.createdAt, goal.startedAt, goal.endedAt].map((it) => it?.slice(11, 16));
    }
    expect(await datesAfter('12:10', { status: 'ACTIVE' })).toEqual(['12:00', '12:00', undefined]);
    expect(await datesAfter('12:20', { status: 'INACTIVE' })).toEqual(['12:00', '12:00', '12:20']);
    expect(await datesAfter('12:30', { title: 'Other' })).toEqual(['12:00', '12:00', '12:20']);
    expect(await datesAfter('12:40', { status: 'ACTIVE' })).toEqual(['12:00', '12:40', undefined]);
  });

  test('an update keeps what is left out, and resets what is null or has no use', async () => {
    const input = { title: 'Buy', selector: '.buy', page: '/caf%C3%A9/' };
    const id = await goals.add({ ...input, conversionMetric: 'SESSIONS' });
    const { goal } = await goals.update(id, { type: 'HOOK', hook: ' a ', conversionMetric: null });
    expect(goal).toMatchObject({
      ...{ title: 'Buy', page: '/café', selector: null, hook: 'a' },
      ...{ conversionMetric: 'VISITORS', isServerSide: true, status: 'ACTIVE' },
    });
    expect((await goals.update(id, { page: '*' })).goal.page).toBeNull();
  });

  test.each([
    [{ status: 'ACTIVE' }, 'selector'],
    [{ type: 'VIEWS', selector: ' ' }, 'selector'],
    [{ selector: 'a[href' }, 'selector'],
    [{ selector: 'a'.repeat(1001) }, 'selector'],
    [{ type: 'VISITS' }, 'page'],
    [{ type: 'VISITS', page: 'https://example.com/a' }, 'page'],
    [{ type: 'VISITS', page: '/a?b=c' }, 'page'],
    [{ type: 'VISITS', page: '/a#top' }, 'page'],
    [{ type: 'VISITS', page: '/a', selector: 'a' }, 'selector'],
    [{ type: 'HOOK' }, 'hook'],
    [{ title: 'a'.repeat(256) }, 'title'],
  ])('bad input %# is refused, and nothing is stored', async (input, field) => {
    expect(await goals.create(input)).toMatchObject({
      goal: null,
      userErrors: [{ field: ['goal', field], message: expect.stringContaining(field) }],
    });
    expect((await read('goals { nodes { id } }')).goals.nodes).toEqual([]);
  });

  test("another site's goal is not there", async () => {
    const other = goalsOf(server, (await server.addSite()).domain);
    const id = await other.add({ selector: 'a' });
    const refused = { goal: null, userErrors: [{ code: 'BAD_USER_INPUT', field: ['id'] }] };
    expect(await goals.update(id, { title: 'Mine' })).toMatchObject(refused);
    expect(await goals.delete(id)).toMatchObject(refused);
    expect(await goals.delete('x')).toMatchObject(refused);
    expect(await read(`goal(id: "${id}") { id }`)).toEqual({ goal: null });
    await expect(conversions(id)).rejects.toThrow('no goal with that id');
  });

  test('the list is filtered, sorted and paged', async () => {
    await goals.add({ title: 'B', selector: 'a' });
    setTime('13:00');
    await goals.create({ title: 'C' });
    setTime('14:00');
    await goals.add({ title: 'A', selector: 'a' });
    const list = async (args) =>
      (await read(`goals(${args}) { nodes { title } pageInfo { endCursor } }`)).goals;
    const titles = async (args) => (await list(args)).nodes.map(({ title }) => title).join('');

    expect(await titles('first: 10')).toBe('BCA');
    expect(await titles('status: ACTIVE')).toBe('BA');
    expect(await titles('orderBy: TITLE, direction: DESC')).toBe('CBA');
    expect(await titles(`createdFrom: "${at('13:00')}"`)).toBe('CA');
    expect(await titles(`createdTo: "${at('13:00')}"`)).toBe('BC');
    expect(await titles(`after: "${(await list('first: 2')).pageInfo.endCursor}"`)).toBe('A');
  });

  test('deleting takes its completions, and no others', async () => {
    const visits = { type: 'VISITS', page: '/' };
    const [kept, gone] = [await goals.add(visits), await goals.add(visits)];
    await server.record(domain, [{}]);
    expect(await conversions(gone)).toBe(1);

    expect((await goals.delete(gone)).goal.id).toBe(gone);
    const where = { goalId: Number(gone) };
    expect(await server.app.database.goalCompletion.count({ where })).toBe(0);
    expect([await conversions(kept), await conversions(await goals.add(visits))]).toEqual([1, 0]);
  });
});
