// Cohorts, by looking at each visitor's whole history.
import { passes } from '../answer.ts';
import { groups, isKept, money, percent, secondOf, sum } from './actions.ts';

function membersOf(actions, span, { by, filter }) {
  const kind = by === 'FIRST_VISIT' ? 'PAGE' : 'PURCHASE';
  const all = actions.filter((action) => action.kind === kind).sort((a, b) => a.at - b.at);
  return groups(all, ({ visitor }) => visitor).flatMap(([, own]) => {
    const [first] = own;
    const isPassing =
      kind === 'PAGE'
        ? first.facts[0].session.hits.some((hit) => span.holds(hit) && passes(hit, filter))
        : own.some((it) => secondOf(it.at) === secondOf(first.at) && isKept(it, span, filter));
    return span.holds(first) && isPassing ? [first] : [];
  });
}

export function retentionAnswer(world, actions, calendar, question) {
  const span = calendar.place(question.range);
  const starts = span.buckets(question.interval);
  const bucketOf = ({ at }) => calendar.bucketAt(at, question.interval);
  const members = membersOf(actions, span, question);
  const isArrival = ({ kind, facts: [hit] }) => kind === 'PAGE' && hit.session.hits[0] === hit;
  const isPurchase = ({ kind }) => kind === 'PURCHASE';
  const people = (some) => new Set(some.map(({ visitor }) => visitor)).size;
  const outside = [{ at: span.start - 1 }, { at: span.end }].map(bucketOf);

  const cohorts = starts.map((start, index) => {
    const own = members.filter((it) => bucketOf(it) === start).map(({ visitor }) => visitor);
    const done = actions.filter((it) => own.includes(it.visitor) && span.holds(it));
    const periods = starts.slice(index).map((period) => {
      const within = done.filter((it) => bucketOf(it) === period);
      const visitors = period === start ? own.length : people(within.filter(isArrival));
      const paid = done.filter((it) => isPurchase(it) && bucketOf(it) <= period);
      return {
        start: period,
        visitors,
        rate: percent(visitors, own.length),
        customers: people(within.filter(isPurchase)),
        cumulativeRevenue: money(sum(paid.map(({ revenue }) => revenue)), world),
        isPartial: outside.includes(period),
      };
    });
    return { start, size: own.length, periods };
  });
  return { cohorts };
}
