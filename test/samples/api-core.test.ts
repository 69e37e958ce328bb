import {
  buildClientSchema,
  buildSchema,
  findBreakingChanges,
  getIntrospectionQuery,
} from 'graphql';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../support/server.ts';

const samples = process.env.FOOTFALL_SAMPLES;
if (!samples) throw new Error('Set FOOTFALL_SAMPLES to a directory beside api-core.graphql.');

const core = buildSchema(readFileSync(join(samples, '../api-core.graphql'), 'utf8'));

/** The core's traffic part, which must be there. Other types are compared once they are served. */
const trafficTypes = `Query Mutation Site UserError Date DateTime Count Match DateRange StatsFilter
  Inclusion SecondsRange Interval Dimension Stats Bucket BreakdownConnection BreakdownRow Metrics
  HitInput HitsRecordPayload`.split(/\s+/);

/** Fields of those types that belong to goals, shops, sharing and marketplaces. */
const otherFields = `Mutation.goalCreate Mutation.hookFire Mutation.cartUpdate Mutation.orderRecord
  Mutation.shareLinkCreate Site.sales Site.salesFunnel Site.marketplaceReport StatsFilter.goalId
  Metrics.conversions Metrics.conversionRate Metrics.sales Metrics.revenue`.split(/\s+/);

test('the served schema breaks nothing in the traffic part of the core', async () => {
  const server = await startServer();
  onTestFinished(() => server.close());
  const served = buildClientSchema(await server.graphql(getIntrospectionQuery()));

  const otherTypes = Object.keys(core.getTypeMap()).filter((name) => !trafficTypes.includes(name));
  const mayBeAbsent = [...otherTypes, ...otherFields].map((name) => `${name} was removed.`);
  const breaks = findBreakingChanges(core, served).map(({ description }) => description);
  expect(breaks.filter((description) => !mayBeAbsent.includes(description))).toEqual([]);
});
