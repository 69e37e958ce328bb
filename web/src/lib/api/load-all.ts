interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

/** Every node of a connection, page after page. */
export async function loadAll<Node>(
  loadPage: (after: string | null | undefined) => Promise<Page<Node>>,
): Promise<Node[]> {
  const nodes: Node[] = [];
  let page: Page<Node> | undefined;
  do {
    page = await loadPage(page?.pageInfo.endCursor);
    nodes.push(...page.nodes);
  } while (page.pageInfo.hasNextPage);
  return nodes;
}
