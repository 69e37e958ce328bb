import { Kind } from 'graphql';
import type { DocumentNode, FragmentDefinitionNode, SelectionSetNode } from 'graphql';
import { limitExceeded } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';

/** The standard introspection query is 15 deep; graphql-js has its own rule against abusing it. */
const INTROSPECTION_DEPTH = 20;

/** One field of the response, however many selections ask for it. */
interface Slot {
  selections: number;
  children: Map<string, Slot>;
}

interface Position {
  slot: Slot;
  depth: number;
  deepest: number;
  /** The fragments around this position; an inline one has no name. */
  fragments: readonly (string | undefined)[];
}

const emptySlot = (): Slot => ({ selections: 0, children: new Map() });

export function fragmentsOf(document: DocumentNode): Map<string, FragmentDefinitionNode> {
  return new Map(
    document.definitions
      .filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION)
      .map((fragment) => [fragment.name.value, fragment]),
  );
}

/**
 * Refuses a document that is too deep or too wide once its fragments are written out. This runs
 * before validation, whose time is quadratic in repeated fields, and stops at the first limit it
 * passes, so it is quick whatever the fragments would expand to.
 */
export function checkQueryShape(document: DocumentNode, limits: Limits): void {
  const fragments = fragmentsOf(document);
  const reached = new Set<SelectionSetNode>();
  let selections = 0;
  let aliases = 0;

  function walk(selectionSet: SelectionSetNode, at: Position): void {
    reached.add(selectionSet);
    for (const node of selectionSet.selections) {
      if (++selections > limits.queryTokens) {
        throw limitExceeded(`The query expands to more than ${limits.queryTokens} selections.`);
      }

      if (node.kind !== Kind.FIELD) {
        const name = node.kind === Kind.FRAGMENT_SPREAD ? node.name.value : undefined;
        const fragment = node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node;
        // Validation reports unknown and circular fragments.
        if (!fragment || (name && at.fragments.includes(name))) continue;
        if (at.fragments.length >= limits.queryDepth) {
          throw limitExceeded(`The query nests fragments more than ${limits.queryDepth} deep.`);
        }
        walk(fragment.selectionSet, { ...at, fragments: [...at.fragments, name] });
        continue;
      }

      if (at.depth > at.deepest) throw limitExceeded(`The query is more than ${at.deepest} deep.`);
      if (node.alias && ++aliases > limits.queryAliases) {
        throw limitExceeded(`The query has more than ${limits.queryAliases} aliases.`);
      }
      const key = (node.alias ?? node.name).value;
      const slot = at.slot.children.get(key) ?? emptySlot();
      at.slot.children.set(key, slot);
      if (++slot.selections > limits.queryRepeats) {
        throw limitExceeded(`The query repeats "${key}" more than ${limits.queryRepeats} times.`);
      }
      if (node.selectionSet) {
        const introspects = ['__schema', '__type'].includes(node.name.value);
        const deepest = introspects ? INTROSPECTION_DEPTH : at.deepest;
        walk(node.selectionSet, { ...at, slot, depth: at.depth + 1, deepest });
      }
    }
  }

  // Fragments that no operation uses are validated too.
  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION] as const) {
    for (const definition of document.definitions) {
      if (definition.kind !== kind || reached.has(definition.selectionSet)) continue;
      const root = { slot: emptySlot(), depth: 1, deepest: limits.queryDepth, fragments: [] };
      walk(definition.selectionSet, root);
    }
  }
}
