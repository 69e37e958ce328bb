import { Client, fetchExchange, gql, type CombinedError } from '@urql/svelte';
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import { shareAuthorization } from './share-session.svelte';

/** No cache: a report must reflect every visit so far, and nothing may outlive a sign-out. */
export const client = new Client({
  url: '/graphql',
  exchanges: [fetchExchange],
  preferGetMethod: false,
  fetchOptions: () => ({ headers: shareAuthorization() }),
});

export type Variables = Record<string, unknown>;

/** What the generated `graphql()` returns: a boxed string that carries its types. */
export type Operation<Data, Input> = DocumentTypeDecoration<Data, Input> & { toString(): string };

export function parsed<Data, Input extends Variables>(operation: Operation<Data, Input>) {
  return gql<Data, Input>(operation.toString());
}

export function hasCode(error: CombinedError | undefined, code: string): boolean {
  return error?.graphQLErrors.some(({ extensions }) => extensions.code === code) ?? false;
}

export function explain(error: CombinedError | undefined): string {
  return error?.graphQLErrors[0]?.message ?? 'The server could not be reached.';
}
