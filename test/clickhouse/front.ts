// Stands in for a ClickHouse server: the part of its HTTP interface that a client can count on,
// with the server's default limits, over the embedded engine. Arguments: directory, port, password.
import { Session } from 'chdb';
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { actAsCluster } from './shards.ts';

const [directory, port, password] = process.argv.slice(2);
const MAX_URI_BYTES = 1024 * 1024;
const MAX_FIELD_BYTES = 128 * 1024;
/** Every other field is a setting, and the engine refuses those that it does not know. */
const OF_HTTP = ['query', 'query_id', 'database', 'default_format', 'wait_end_of_query'];
const statuses = { 516: 403, 62: 400, 60: 404, 81: 404, 47: 404, 115: 404, 159: 408 };

const failure = (code, text, name) => new Error(`Code: ${code}. DB::Exception: ${text}. (${name})`);
const hex = (text) => `x'${Buffer.from(text).toString('hex')}'`;

// Keeps the engine running between requests.
new Session(directory);

async function readRequest(request) {
  const fields = new Map(new URL(request.url, 'http://front').searchParams);
  let body = await buffer(request);
  const type = request.headers['content-type'] ?? '';
  if (type.startsWith('multipart/form-data')) {
    const form = await new Response(body, { headers: { 'content-type': type } }).formData();
    for (const [name, value] of form) fields.set(name, value);
    body = Buffer.alloc(0);
  }
  if ([...fields.values()].some((value) => Buffer.byteLength(value) > MAX_FIELD_BYTES)) {
    throw failure(1000, 'HTML Form Exception: Field value too long', 'POCO_EXCEPTION');
  }
  return { fields, body };
}

async function run(session, statement, format, rows) {
  if (!rows) return (await session.queryAsync(statement, { format })).text();
  const [, table, rowFormat] = /^INSERT INTO (\S+) FORMAT (\w+)$/.exec(statement.trim());
  await session.insert({ table: table.replaceAll('`', ''), values: rows, format: rowFormat });
  return '';
}

/** A request has a session to itself, so that no setting or parameter outlives it. */
async function answer(request) {
  const { fields, body } = await readRequest(request);
  const login = Buffer.from(`default:${password}`).toString('base64');
  if (request.headers.authorization !== `Basic ${login}`) {
    throw failure(516, 'default: Authentication failed', 'AUTHENTICATION_FAILED');
  }

  const session = new Session(directory);
  try {
    const database = fields.get('database') ?? 'default';
    await session.queryAsync(`USE \`${database}\``);
    const given = [...fields].filter(([name]) => !OF_HTTP.includes(name));
    // Settings first, because here `max_query_size` also limits the parameters.
    for (const isParameter of [false, true]) {
      const assignments = given
        .filter(([name]) => name.startsWith('param_') === isParameter)
        .map(([name, value]) => `${name} = ${hex(value)}`);
      if (assignments.length > 0) await session.queryAsync(`SET ${assignments.join(', ')}`);
    }

    const inUrl = fields.get('query');
    const rows = inUrl && body.length > 0 ? body : undefined;
    const format = fields.get('default_format') ?? 'TabSeparated';
    let text = '';
    for (const statement of await actAsCluster(session, database, inUrl ?? body.toString())) {
      text += await run(session, statement, format, rows);
    }
    return text;
  } finally {
    session.close();
  }
}

const server = createServer({ maxHeaderSize: MAX_URI_BYTES }, async (request, response) => {
  if (request.url === '/ping') return void response.end('Ok.\n');
  response.setHeader('X-ClickHouse-Query-Id', randomUUID());
  try {
    response.end(await answer(request));
  } catch (error) {
    const [text, code] = /Code: (\d+).*/s.exec(error.message) ?? [error.stack, '1001'];
    response.writeHead(statuses[code] ?? 500, { 'X-ClickHouse-Exception-Code': code });
    response.end(`${text}\n`);
  }
});
server.keepAliveTimeout = 10_000;
server.listen(Number(port), '127.0.0.1', () => console.log(server.address().port));
process.stdin.on('end', () => process.kill(process.pid, 'SIGKILL')).resume();
