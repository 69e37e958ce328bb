import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { footfall, serve } from '../support/cli.ts';

const email = 'owner@example.com';
const tokenIn = (text) => /#token=(\S+)\n/.exec(text)?.[1];

test('a locked-out owner gets a reset link, with or without a server', async () => {
  const data = await mkdtemp(join(tmpdir(), 'footfall-user-'));
  let server = await serve(data);
  onTestFinished(async () => {
    await server.kill();
    await rm(data, { recursive: true });
  });
  const userOf = async (call) =>
    (await server.graphql(`mutation { it: ${call} { user { email } } }`, {}, '')).it.user;
  const reset = ({ stdout }, password) =>
    userOf(`passwordReset(token: "${tokenIn(stdout)}", newPassword: "${password}")`);

  await expect.poll(() => tokenIn(server.output.stdout)).toBeDefined();
  const account = `{ email: "${email}", password: "soon forgotten" }`;
  await userOf(`ownerCreate(token: "${tokenIn(server.output.stdout)}", account: ${account})`);

  const running = await footfall(data, ['user', 'reset-password', 'Owner@Example.com']);
  expect(running.stdout).toBe(`${server.url}/reset-password#token=${tokenIn(running.stdout)}\n`);
  expect(await reset(running, 'forgotten again')).toEqual({ email });

  await server.kill();
  expect(await footfall(data, ['user', 'reset-password', 'nobody@example.com'])).toEqual({
    status: 1,
    stdout: '',
    stderr: 'error: There is no user "nobody@example.com".\n',
  });
  const env = { FOOTFALL_URL: 'https://stats.example' };
  const stopped = await footfall(data, ['user', 'reset-password', email], { env });
  expect(stopped.stdout).toMatch(/^https:\/\/stats\.example\/reset-password#token=\S+\n$/);

  server = await serve(data);
  expect(await reset(stopped, 'written down now')).toEqual({ email });
  expect(await userOf(`userSignIn(email: "${email}", password: "written down now")`)).toEqual({
    email,
  });
});
