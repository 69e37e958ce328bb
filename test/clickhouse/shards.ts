// Makes one engine act as the cluster `pretend`, of two shards. Each shard is a database. A Merge
// table stands for a Distributed one, which like it applies FINAL to each shard alone. So this shows
// what sharding does to the figures. It has no replicas, no Keeper and no network.

export const PRETEND = 'pretend';
const SHARDS = [0, 1];
const ON_CLUSTER = / ON CLUSTER `pretend`/;
const LOCAL_TABLE = /`([\w-]+)`\.(\w+_local)\b/g;

const hex = (text) => `x'${Buffer.from(text).toString('hex')}'`;
const firstValue = async (session, query) =>
  (await session.queryAsync(query, { format: 'TSVRaw' })).text().trim();

/** Rows reach their shards through views on a table that keeps nothing. */
function distributed(statement) {
  const [, database, name] = /EXISTS `([\w-]+)`\.(\w+)/.exec(statement);
  const [, key, comment] = /'\w+_local', (.*)\) (COMMENT .*)/.exec(statement);
  const [model, inlet] = [`\`${database}_0\`.${name}_local`, `\`${database}_in\`.${name}`];
  return [
    `CREATE TABLE IF NOT EXISTS ${inlet} AS ${model} ENGINE = Null`,
    ...SHARDS.map(
      (shard) => `CREATE MATERIALIZED VIEW IF NOT EXISTS ${inlet}_${shard}
        TO \`${database}_${shard}\`.${name}_local
        AS SELECT * FROM ${inlet} WHERE ${key} % ${SHARDS.length} = ${shard}`,
    ),
    `CREATE TABLE IF NOT EXISTS \`${database}\`.${name} AS ${model}
      ENGINE = Merge(REGEXP('^${database}_[0-9]$'), '^${name}_local$') ${comment}`,
  ];
}

function onEachHost(statement) {
  if (/^\w+ DATABASE/.test(statement)) {
    const suffixes = [...SHARDS.map((shard) => `_${shard}`), '_in', ''];
    return suffixes.map((suffix) => statement.replace(/`([\w-]+)`/, `\`$1${suffix}\``));
  }
  if (statement.includes('ENGINE = Distributed')) return distributed(statement);

  const [, database, dropped] = /^DROP TABLE IF EXISTS `([\w-]+)`\.(\w+)/.exec(statement) ?? [];
  if (dropped && !dropped.endsWith('_local')) {
    const helpers = [...SHARDS.map((shard) => `${dropped}_${shard}`), dropped];
    return [...helpers.map((name) => `DROP TABLE IF EXISTS \`${database}_in\`.${name}`), statement];
  }

  if (!statement.match(LOCAL_TABLE)) throw new Error(`No local table is named in: ${statement}`);
  const plain = statement.replace(/Replicated(\w+)\('[^']*', '\{replica\}'(?:, )?/, '$1(');
  return SHARDS.map((shard) => plain.replace(LOCAL_TABLE, `\`$1_${shard}\`.$2`));
}

/** What the engine runs in place of `statement`. Outside the cluster's databases, that is itself. */
export async function actAsCluster(session, database, statement) {
  if (ON_CLUSTER.test(statement)) {
    // Throws unless the engine can parse the statement as it was sent.
    await session.queryAsync(`SELECT formatQuery(${hex(statement)})`);
    return onEachHost(statement.replace(ON_CLUSTER, ''));
  }
  if (statement.includes('system.clusters')) {
    const hosts = `(SELECT '${PRETEND}' AS cluster, arrayJoin([${SHARDS}]) AS shard_num)`;
    return [statement.replace('system.clusters', hosts)];
  }
  if (!/^\s*(INSERT|ALTER|CREATE|DROP)|system\.tables/.test(statement)) return [statement];
  if ((await firstValue(session, `EXISTS DATABASE \`${database}_in\``)) === '0') return [statement];

  if (/^\s*(ALTER|CREATE|DROP)/.test(statement)) {
    throw new Error(`It would reach one host only: ${statement}`);
  }
  const ofThisHost = `(SELECT currentDatabase() AS database, name, comment, uuid
    FROM system.tables AS known WHERE known.database IN ('${database}', '${database}_0'))`;
  return [
    statement
      .replace(/INSERT INTO (\w+)/, `INSERT INTO \`${database}_in\`.$1`)
      .replace('system.tables', ofThisHost),
  ];
}
