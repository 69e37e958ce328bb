// A funnel, by trying every chain of actions.
import { dimensions } from '../feature.ts';
import { byBytes, fits, groups, isKept, money, percent, secondOf, sum } from './actions.ts';

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return sorted.length > 0 ? 500 * (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) : null;
}

/** For each step that the visitor reached, the seconds of the chain that got there first. */
function chainsOf(entries, actions, { steps, windowSeconds }) {
  let chains = entries.map(({ at }) => ({ began: secondOf(at), at: secondOf(at) }));
  const firsts = [];
  for (const index of steps.keys()) {
    if (index > 0) {
      const longer = actions
        .filter((action) => fits(action, steps[index]))
        .flatMap((action) => {
          const at = secondOf(action.at);
          const isRepeat = steps.slice(0, index).some((step) => fits(action, step));
          return chains
            .filter((chain) => (isRepeat ? chain.at < at : chain.at <= at))
            .filter(({ began }) => at - began <= windowSeconds)
            .map((chain) => ({ began: chain.began, before: chain.at, at }));
        });
      chains = [...new Map(longer.map((chain) => [JSON.stringify(chain), chain])).values()];
    }
    if (chains.length === 0) break;
    firsts.push(
      chains.toSorted((a, b) => a.at - b.at || b.before - a.before || b.began - a.began)[0],
    );
  }
  return firsts;
}

function figuresOf(entries, seen, question, world) {
  const { steps, windowSeconds } = question;
  const visitors = groups(entries, ({ visitor }) => visitor).map(([visitor, own]) => {
    const actions = seen.filter((action) => action.visitor === visitor);
    return { actions, chains: chainsOf(own, actions, question) };
  });
  const at = (index) => visitors.flatMap(({ chains }) => chains[index] ?? []);
  const last = steps.length - 1;
  const paid = visitors.flatMap(({ actions, chains: { [last]: chain } }) =>
    actions
      .filter(({ kind }) => chain && kind === 'PURCHASE')
      .filter(
        ({ at }) => secondOf(at) >= chain.began && secondOf(at) - chain.began <= windowSeconds,
      ),
  );
  return {
    stages: steps.map((_, index) => ({
      visitors: at(index).length,
      share: percent(at(index).length, visitors.length),
      dropOff: percent(at(index - 1).length - at(index).length, at(index - 1).length),
      medianTime: index > 0 ? median(at(index).map((it) => it.at - it.before)) : null,
    })),
    conversionRate: percent(at(last).length, visitors.length),
    medianTime: median(at(last).map((it) => it.at - it.began)),
    revenue: money(sum(paid.map(({ revenue }) => revenue)), world),
  };
}

export function funnelAnswer(world, actions, calendar, question) {
  const { range, filter, steps, windowSeconds, by } = question;
  const span = calendar.place(range);
  const entries = actions.filter((it) => fits(it, steps[0]) && isKept(it, span, filter));
  const seen = actions.filter(
    ({ facts: [{ at }] }) => at >= span.start && at < span.end + windowSeconds * 1000,
  );
  const entrants = ({ figures }) => figures.stages[0].visitors;
  return {
    totals: figuresOf(entries, seen, question, world),
    breakdown: groups(entries, ({ facts }) => dimensions[by](facts[0])[0])
      .map(([key, own]) => ({ key, figures: figuresOf(own, seen, question, world) }))
      .sort((a, b) => entrants(b) - entrants(a) || !a.key - !b.key || byBytes(a.key, b.key)),
  };
}
