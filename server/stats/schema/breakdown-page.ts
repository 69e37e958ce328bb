import type { ArgumentRef, ObjectRef } from '@pothos/core';
import type { GraphQLResolveInfo } from 'graphql';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../../api/builder.ts';
import { selectedFields } from '../../api/look-ahead.ts';
import { withValues } from '../../columns/sql.ts';
import { limits } from '../../shared/limits.ts';
import type { BreakdownPage, BreakdownRow } from '../breakdown.ts';

export const pageArguments = (
  builder: Builder,
): {
  first: ArgumentRef<SchemaTypes, number | null | undefined>;
  after: ArgumentRef<SchemaTypes, string | null | undefined>;
} =>
  builder.args((arg) => ({
    first: arg.int({ description: `${limits.pageSize} by default, at most ${limits.rows}.` }),
    after: arg.string({ description: 'Start after this cursor.' }),
  }));

export const selectsTotalCount = (info: GraphQLResolveInfo): boolean =>
  selectedFields(info).some(({ name }) => name === 'totalCount');

/** The connection type for a breakdown whose rows are served as `Row`. */
export function addBreakdownPage(
  builder: Builder,
  name: string,
  Row: ObjectRef<SchemaTypes, BreakdownRow>,
): ObjectRef<SchemaTypes, BreakdownPage> {
  const Edge = builder.objectRef<BreakdownRow>(`${name}Edge`).implement({
    description: 'A row and its cursor.',
    ...openToHolder,
    fields: (t) => ({
      cursor: t.exposeString('cursor', { description: 'Pass it as `after` to go on from here.' }),
      node: t.field({ type: Row, description: 'The row.', resolve: (row) => row }),
    }),
  });

  return builder.objectRef<BreakdownPage>(`${name}Connection`).implement({
    description: 'One page of a breakdown.',
    ...openToHolder,
    fields: (t) => ({
      nodes: t.expose('rows', { type: [Row], description: 'The rows.' }),
      edges: t.expose('rows', { type: [Edge], description: 'The rows with their cursors.' }),
      pageInfo: t.field({
        type: builder.pageInfoRef(),
        description: 'Whether more rows follow, and where.',
        resolve: ({ rows, hasNextPage, hasPreviousPage }) => ({
          hasNextPage,
          hasPreviousPage,
          startCursor: rows[0]?.cursor,
          endCursor: rows.at(-1)?.cursor,
        }),
      }),
      totalCount: t.expose('rowCount', { type: 'Count', description: 'Rows on all pages.' }),
      sql: t.string({
        description: 'The ClickHouse statement that computed this page. For admins.',
        authScopes: ({ scope }) => siteNeeds('manage')(scope.site),
        resolve: ({ statement }) => withValues(statement),
      }),
    }),
  });
}
