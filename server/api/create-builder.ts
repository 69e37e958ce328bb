import SchemaBuilder from '@pothos/core';
import PrismaPlugin from '@pothos/plugin-prisma';
import RelayPlugin from '@pothos/plugin-relay';
import ScopeAuthPlugin from '@pothos/plugin-scope-auth';
import { getDatamodel } from '../record/generated/pothos.ts';
import type { Database } from '../record/record.ts';
import { openToHolder, type Builder, type Types } from './builder.ts';
import { denial, may, ownsInstallation, passesLinkRule } from './caller.ts';
import { addScalars } from './scalars.ts';
import { addUserError } from './user-errors.ts';

export function createBuilder(database: Database): Builder {
  const builder = new SchemaBuilder<Types>({
    plugins: [ScopeAuthPlugin, RelayPlugin, PrismaPlugin],
    defaultFieldNullability: false,
    prisma: { client: database, dmmf: getDatamodel() },
    relay: {
      nodeQueryOptions: false,
      nodesQueryOptions: false,
      nodesOnConnection: { description: 'The items.' },
      edgesFieldOptions: { nullable: false, description: 'The items with their cursors.' },
      nodeFieldOptions: { nullable: false, description: 'The item.' },
      cursorFieldOptions: { description: 'Pass it as `after` to continue from this item.' },
      pageInfoFieldOptions: { description: 'Whether more items follow, and where.' },
      pageInfoTypeOptions: { description: 'A position in a paged list.', ...openToHolder },
      hasNextPageFieldOptions: { description: 'Whether items follow this page.' },
      hasPreviousPageFieldOptions: { description: 'Whether items come before this page.' },
      startCursorFieldOptions: { description: "The first item's cursor; null on an empty page." },
      endCursorFieldOptions: { description: "The last item's cursor; null on an empty page." },
      defaultConnectionTypeOptions: { description: 'One page of a list.', ...openToHolder },
      defaultEdgeTypeOptions: { description: 'An item and its cursor.', ...openToHolder },
      firstArgOptions: { description: 'How many items to take from the start.' },
      afterArgOptions: { description: 'Start after this cursor.' },
      lastArgOptions: { description: 'How many items to take from the end.' },
      beforeArgOptions: { description: 'End before this cursor.' },
    },
    scopeAuth: {
      authorizeOnSubscribe: true,
      authScopes: ({ caller }) => ({
        anyone: true,
        authenticated: caller.kind !== 'anonymous',
        signedIn: caller.kind === 'user',
        owner: ownsInstallation(caller),
        site: ({ id, needs, links }) => may(caller, id, needs) && passesLinkRule(caller, links),
      }),
      unauthorizedError: (_parent, { caller }, info) =>
        denial(caller, `${info.parentType.name}.${info.fieldName}`),
    },
  });

  builder.queryType({ description: 'Reads sites and their reports.' });
  builder.mutationType({ description: 'Records data and changes settings.' });
  addScalars(builder);
  addUserError(builder);
  return builder;
}
