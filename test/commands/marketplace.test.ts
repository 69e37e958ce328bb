import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { footfall, serve } from '../support/cli.ts';

const TRANSACTIONS = `"All amounts in USD, unless specified"
date/time,settlement id,type,order id,sku,description,quantity,marketplace,product sales,selling fees,fba fees,other transaction fees,other,total
"Jan 5, 2025 10:00:00 AM PST",1,Order,111-1,A,Mug,1,amazon.com,20.00,-3.00,0,0,0,17.00`;

test("the command imports a seller's file with and without a running server", async () => {
  const root = await mkdtemp(join(tmpdir(), 'footfall-marketplace-'));
  onTestFinished(() => rm(root, { recursive: true }));
  const [directory, path] = ['data', 'small.csv'].map((name) => join(root, name));
  await writeFile(path, TRANSACTIONS);
  await footfall(directory, ['site', 'add', 'shop.example']);
  const run = () => footfall(directory, ['import', 'marketplace', path, '--site', 'shop.example']);
  expect((await run()).stdout).toMatch(/20\.00 {2}Total Sales Money.*1 new, 0 already known/s);

  const running = await serve(directory);
  try {
    expect((await run()).stdout).toContain('0 new, 1 already known');
  } finally {
    await running.kill();
  }
});
