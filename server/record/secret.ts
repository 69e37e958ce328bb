import { randomBytes } from 'node:crypto';
import type { Database } from './record.ts';

/** The installation's key for hashes that must stay the same over time. */
export async function readSecret(database: Database): Promise<string> {
  const name = 'secret';
  const { value } = await database.setting.upsert({
    where: { name },
    create: { name, value: randomBytes(32).toString('base64url') },
    update: { name },
  });
  return value;
}
