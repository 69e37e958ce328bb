import { collectSubFields } from '@graphql-tools/utils';
import { getArgumentValues, getNamedType, isObjectType } from 'graphql';
import type { FieldNode, GraphQLOutputType, GraphQLResolveInfo } from 'graphql';

export interface SelectedField {
  name: string;
  args: Record<string, unknown>;
}

/**
 * The fields that a query selects at `path` below the field being resolved, under any alias and
 * through fragments, `@skip` and `@include`.
 */
export function selectedFields(info: GraphQLResolveInfo, path: string[] = []): SelectedField[] {
  const { schema, fragments, variableValues } = info;

  function below(parent: GraphQLOutputType, nodes: FieldNode[], rest: string[]): SelectedField[] {
    const type = getNamedType(parent);
    if (!isObjectType(type)) return [];
    const { fields } = collectSubFields(schema, fragments, variableValues, type, nodes);
    return [...fields.values()].flatMap((same) => {
      const [node] = same;
      const field = node && type.getFields()[node.name.value];
      if (!field) return [];
      if (rest.length > 0)
        return field.name === rest[0] ? below(field.type, same, rest.slice(1)) : [];
      return [{ name: field.name, args: getArgumentValues(field, node, variableValues) }];
    });
  }
  return below(info.returnType, [...info.fieldNodes], path);
}
