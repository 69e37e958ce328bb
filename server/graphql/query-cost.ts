import { getNamedType, getNullableType, getOperationAST, Kind } from 'graphql';
import { isInterfaceType, isListType, isObjectType, valueFromASTUntyped } from 'graphql';
import type { ExecutionArgs, FieldNode, GraphQLField, GraphQLNamedType } from 'graphql';
import type { SelectionNode, SelectionSetNode } from 'graphql';
import { fragmentsOf } from './query-shape.ts';

/** In tenths of a point, to keep the sums exact. */
const OBJECT_COST = 10;
const SCALAR_COST = 1;

/** For a list that takes no page size and states no `typicalLength`: about a month of days. */
const ASSUMED_LIST_LENGTH = 30;

const PAGE_SIZE_ARGUMENTS = ['first', 'last'];

type Type = GraphQLNamedType | null | undefined;

/**
 * Estimates the size of a valid operation's answer: a point for each object, a tenth for each
 * scalar, and a list as many times as the `first` or `last` that governs it.
 */
export function queryCost(operationArgs: ExecutionArgs, defaultPageSize: number): number {
  const { schema, document, operationName, variableValues } = operationArgs;
  const operation = getOperationAST(document, operationName);
  if (!operation) return 0;

  const fragments = fragmentsOf(document);
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const variables = { ...(Object.fromEntries(defaults) as object), ...variableValues };

  function pageSizeOf(field: GraphQLField<unknown, unknown>, node: FieldNode): number | undefined {
    const declared = field.args.find(({ name }) => PAGE_SIZE_ARGUMENTS.includes(name));
    if (!declared) return undefined;
    const given = (node.arguments ?? [])
      .filter(({ name }) => PAGE_SIZE_ARGUMENTS.includes(name.value))
      .map(({ value }) => valueFromASTUntyped(value, variables))
      .filter((size) => typeof size === 'number');
    if (given.length > 0) return Math.max(0, ...given);
    return typeof declared.defaultValue === 'number' ? declared.defaultValue : defaultPageSize;
  }

  /** A list of scalars that takes a list, as `Metrics.values` does, answers each entry. */
  function scalarsIn(field: GraphQLField<unknown, unknown>, node: FieldNode): number {
    if (!isListType(getNullableType(field.type))) return 1;
    const lengths = (node.arguments ?? [])
      .map(({ value }) => valueFromASTUntyped(value, variables))
      .filter((value) => Array.isArray(value))
      .map((list) => list.length);
    return Math.max(1, ...lengths);
  }

  function costOfField(node: FieldNode, parent: Type, parentPageSize?: number): number {
    const hasFields = isObjectType(parent) || isInterfaceType(parent);
    const field = hasFields ? parent.getFields()[node.name.value] : undefined;
    if (!field) return SCALAR_COST;
    if (!node.selectionSet) return SCALAR_COST * scalarsIn(field, node);

    const pageSize = pageSizeOf(field, node);
    const type = getNamedType(field.type);
    if (!isListType(getNullableType(field.type))) {
      return OBJECT_COST + costOfAll(node.selectionSet, type, pageSize);
    }
    const { typicalLength = ASSUMED_LIST_LENGTH } = field.extensions as { typicalLength?: number };
    const length = pageSize ?? parentPageSize ?? typicalLength;
    return length * (OBJECT_COST + costOfAll(node.selectionSet, type));
  }

  function costOf(node: SelectionNode, parent: Type, pageSize?: number): number {
    if (node.kind === Kind.FIELD) return costOfField(node, parent, pageSize);
    const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
    if (!fragment) return 0;
    const type = fragment.typeCondition
      ? schema.getType(fragment.typeCondition.name.value)
      : parent;
    return costOfAll(fragment.selectionSet, type, pageSize);
  }

  function costOfAll({ selections }: SelectionSetNode, parent: Type, pageSize?: number): number {
    return selections.reduce((sum, node) => sum + costOf(node, parent, pageSize), 0);
  }

  const root = schema.getRootType(operation.operation);
  return Math.ceil(costOfAll(operation.selectionSet, root) / OBJECT_COST);
}
