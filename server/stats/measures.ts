import { raw, render, sql, type Sql } from '../columns/sql.ts';
import { firstHits } from './first-hits.ts';
import type { Condition, Plan } from './report.ts';

/** Rows to aggregate. They have the columns that dimensions and filters name. */
export interface Source {
  table: Sql;
  condition: Condition;
  /** False for a denominator, which must not add rows to a breakdown. */
  makesRows: boolean;
}

/** Exact aggregates over a set of hits, from which a metric builds its formula. */
export interface HitMeasures {
  count(where?: Sql): Sql;
  sum(value: Sql): Sql;
  visitors(where?: Sql): Sql;
  /** `where` may only look at the columns of the session. */
  sessions(where?: Sql): Sql;
  /** Adds up a column of the session, once for each session. */
  sumOverSessions(value: Sql): Sql;
  /** Any aggregate function of ClickHouse. */
  aggregate(call: Sql): Sql;
}

/** Gathers the aggregates that a statement's metrics need, so that each is computed once. */
export class Measures {
  readonly taken: { source: Source; call: Sql; name: Sql }[] = [];
  /** The hits that pass the report's filter. */
  readonly hits: HitMeasures;
  readonly #plan: Plan;
  readonly #sourceOf = new Map<string, Source>();
  readonly #nameOf = new Map<string, Sql>();

  constructor(plan: Plan) {
    this.#plan = plan;
    this.hits = this.hitsWhere(plan.condition, true);
  }

  get sources(): Source[] {
    return [...this.#sourceOf.values()];
  }

  /** Has the statement compute an aggregate, and returns its name. */
  take(wanted: Source, call: Sql): Sql {
    const identity = JSON.stringify(wanted);
    const source = this.#sourceOf.get(identity) ?? wanted;
    this.#sourceOf.set(identity, source);

    const key = identity + JSON.stringify(render(call));
    const known = this.#nameOf.get(key);
    if (known) return known;
    const name = raw(`m${this.taken.length}`);
    this.#nameOf.set(key, name);
    this.taken.push({ source, call, name });
    return name;
  }

  hitsWhere(condition: Condition, makesRows = false): HitMeasures {
    const aggregate = (call: Sql): Sql =>
      this.take({ table: sql`hits FINAL`, condition, makesRows }, call);
    const count = (where?: Sql): Sql => aggregate(where ? sql`countIf(${where})` : sql`count()`);
    const distinct = (column: Sql, where?: Sql): Sql =>
      aggregate(where ? sql`uniqExactIf(${column}, ${where})` : sql`uniqExact(${column})`);

    const first = firstHits(this.#plan, condition);

    function visitors(where?: Sql): Sql {
      if (where || !first.ofVisitor) return distinct(sql`visitor_id`, where);
      if (!first.skipsFrequent) return count(first.ofVisitor);
      return sql`(${count(first.ofVisitor)} + ${distinct(sql`frequent_id`, sql`frequent_id != 0`)})`;
    }

    return {
      aggregate,
      count,
      visitors,
      sum: (value) => aggregate(sql`sum(${value})`),
      sessions: (where) =>
        first.ofSession
          ? count(where ? sql`${first.ofSession} AND (${where})` : first.ofSession)
          : distinct(sql`session_id`, where),
      sumOverSessions: (value) =>
        aggregate(
          first.ofSession
            ? sql`sumIf(${value}, ${first.ofSession})`
            : // The id in the upper half makes each session distinct, and the cast drops it again.
              sql`toUInt64(sumDistinct(bitShiftLeft(toUInt128(session_id), 64) + ${value}))`,
        ),
    };
  }
}

export const ratio = (part: Sql, whole: Sql): Sql => sql`${part} / nullIf(${whole}, 0)`;

export const percent = (part: Sql, whole: Sql): Sql => ratio(sql`100 * ${part}`, whole);
