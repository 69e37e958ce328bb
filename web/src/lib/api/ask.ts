import { client, explain, parsed, type Operation, type Variables } from './client';
import { leaveIfSignedOut } from './leave-if-signed-out';

/** Runs a query once. Rejects with a message that is fit to show. */
export async function ask<Data, Input extends Variables>(
  operation: Operation<Data, Input>,
  variables: Input,
): Promise<Data> {
  const { data, error } = await client.query(parsed(operation), variables);
  leaveIfSignedOut(error);
  if (error || !data) throw new Error(explain(error));
  return data;
}

/** `ask` for the part of an answer that is about one site. */
export async function askSite<Site, Input extends Variables>(
  operation: Operation<{ site?: Site | null }, Input>,
  variables: Input,
): Promise<Site> {
  const { site } = await ask(operation, variables);
  if (!site) throw new Error('This site is gone, or you no longer have access to it.');
  return site;
}
