import fc from 'fast-check';
import type { Feature } from '../feature.ts';

const measurement = fc.record(
  {
    lcp: fc.oneof(fc.constantFrom(2500, 2501, 4000, 4001), fc.nat(6000)),
    inp: fc.oneof(fc.constantFrom(0, 200, 201, 500, 501), fc.nat(700)),
    cls: fc.constantFrom(0, 0, 0.0123, 0.1, 0.1001, 0.25, 0.2501, 1.5),
  },
  { requiredKeys: [] },
);

export const samplesOf = (facts, name) =>
  facts.flatMap(({ kind, vitals }) => (kind === 'hit' ? (vitals[name] ?? []) : []));

/** The lowest value that three quarters do not exceed. */
export const p75 = (values) =>
  values
    .toSorted((a, b) => a - b)
    .find((value) => 4 * values.filter((it) => it <= value).length >= 3 * values.length) ?? null;

const names = ['lcp', 'inp', 'cls'];

export default {
  order: 0.5,

  /** A hit is measured up to twice, in two batches or in one. */
  async happen({ domain, facts: hits }, server, draw) {
    const size = { minLength: hits.length, maxLength: hits.length };
    const drawn = draw(fc.array(fc.array(measurement, { maxLength: 2 }), size));
    const repeats = hits.flatMap((hit, index) => {
      hit.vitals = {};
      for (const [name, value] of drawn[index].flatMap(Object.entries)) {
        hit.vitals[name] = Math.max(hit.vitals[name] ?? 0, value);
      }
      return drawn[index].map((vitals) => ({ ...hit.input, vitals }));
    });
    const arriving = draw(fc.shuffledSubarray(repeats, { minLength: repeats.length }));
    await server.record(domain, arriving.splice(0, 120));
    await server.stats(domain, '2000-01-01', 'lag { pendingHits }');
    await server.record(domain, arriving);
    return [];
  },

  metrics: Object.fromEntries(names.map((name) => [name, (facts) => p75(samplesOf(facts, name))])),
} satisfies Feature;
