export const GOAL_FIELDS = `id title type status page selector hook conversionMetric isServerSide
  createdAt startedAt endedAt`;

const payload = `{ goal { ${GOAL_FIELDS} } userErrors { code field message } }`;

/** The goal mutations of one site, through the API. */
export function goalsOf(server, site) {
  async function mutate(definitions, field, variables, token?) {
    const query = `mutation ($site: String!, ${definitions}) { result: ${field} }`;
    return (await server.graphql(query, { site, ...variables }, token)).result;
  }
  const create = (goal) =>
    mutate('$goal: GoalInput!', `goalCreate(site: $site, goal: $goal) ${payload}`, { goal });

  return {
    create,
    /** Gives the id of a new active goal. */
    async add(goal) {
      const created = await create({ status: 'ACTIVE', ...goal });
      if (!created.goal) throw new Error(JSON.stringify(created.userErrors));
      return created.goal.id;
    },
    update: (id, goal) =>
      mutate(
        '$id: ID!, $goal: GoalInput!',
        `goalUpdate(site: $site, id: $id, goal: $goal) ${payload}`,
        { id, goal },
      ),
    delete: (id) => mutate('$id: ID!', `goalDelete(site: $site, id: $id) ${payload}`, { id }),
    fire: (hook, visitor, at?, token?) =>
      mutate(
        '$hook: String!, $visitor: ID!, $at: DateTime',
        `hookFire(site: $site, hook: $hook, visitor: $visitor, at: $at) {
          goalIds userErrors { code field }
        }`,
        { hook, visitor, at },
        token,
      ),
  };
}
