import { isIntrospectionType, isObjectType } from 'graphql';
import type { GraphQLField, GraphQLObjectType, GraphQLSchema } from 'graphql';
import type { Context } from '../api/builder.ts';
import { denial } from '../api/caller.ts';

type Field = GraphQLField<unknown, Context>;

/** Pothos leaves the options that a type or a field was declared with in its extensions. */
function hasAuthScopes({ extensions: { pothosOptions } }: GraphQLObjectType | Field): boolean {
  return Boolean((pothosOptions as { authScopes?: unknown } | undefined)?.authScopes);
}

function unguarded(schema: GraphQLSchema): [string, Field][] {
  return Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type))
    .filter((type) => !type.extensions.openToHolder && !hasAuthScopes(type))
    .flatMap((type) =>
      Object.values<Field>(type.getFields())
        .filter((field) => !hasAuthScopes(field))
        .map((field): [string, Field] => [`${type.name}.${field.name}`, field]),
    );
}

/** The fields, as `Type.field`, that do not say who may use them. */
export const unguardedFields = (schema: GraphQLSchema): string[] =>
  unguarded(schema).map(([coordinate]) => coordinate);

/** Makes every such field refuse everyone, so that forgetting a rule closes a door. */
export function denyByDefault(schema: GraphQLSchema): GraphQLSchema {
  for (const [coordinate, field] of unguarded(schema)) {
    const deny: Field['resolve'] = (_parent, _args, { caller }) => {
      throw denial(caller, coordinate);
    };
    field.resolve = deny;
    field.subscribe &&= deny;
  }
  return schema;
}
