import { z } from 'zod';
import type { Caller } from '../api/caller.ts';
import type { Database, Key } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { rowId } from '../shared/row-id.ts';
import { validate } from '../shared/validate.ts';
import { readRights, type RightsInput } from './rights.ts';
import { hashToken, newToken } from './tokens.ts';

export interface KeyInput extends RightsInput {
  name: string;
}

export interface CreatedKey {
  key: Key;
  /** Only its hash is stored, so this is the one chance to read it. */
  token: string;
}

export interface Keys {
  create(siteId: number, input: KeyInput): Promise<CreatedKey>;
  /** Revoking a key again changes nothing. */
  revoke(siteId: number, id: string): Promise<Key>;
  callerOf(token: string): Promise<Caller | undefined>;
  /** By id, for those of the keys that still work. */
  callersOf(ids: number[]): Promise<Map<number, Caller | undefined>>;
}

const PREFIX_LENGTH = 10;

const keyInput = z.object({
  name: z
    .string()
    .trim()
    .min(1, 'Give the key a name.')
    .max(limits.labelLength, `Use at most ${limits.labelLength} characters.`)
    .regex(/^\P{Cc}*$/u, 'Leave out control characters.'),
});

function keyCaller(key: Key | null): Caller | undefined {
  if (!key || key.revokedAt) return undefined;
  const { role, salesGrant, marketplaceGrant } = key;
  const sites = new Map([[key.siteId, { role, salesGrant, marketplaceGrant }]]);
  return { kind: 'key', keyId: key.id, sites };
}

export function createKeys(database: Database, clock: Clock): Keys {
  return {
    async create(siteId, input) {
      const token = newToken('ffk');
      const key = await database.key.create({
        data: {
          siteId,
          name: validate(keyInput, input).name,
          ...readRights(input),
          tokenHash: hashToken(token),
          prefix: token.slice(0, PREFIX_LENGTH),
          createdAt: new Date(clock.now()),
        },
      });
      return { key, token };
    },

    async revoke(siteId, id) {
      const where = { siteId, id: rowId(id) };
      if ((await database.key.count({ where })) === 0) {
        throw badInput('This site has no key with that id.', ['id']);
      }
      await database.key.updateMany({
        where: { ...where, revokedAt: null },
        data: { revokedAt: new Date(clock.now()) },
      });
      return database.key.findUniqueOrThrow({ where });
    },

    async callersOf(ids) {
      const keys = await database.key.findMany({ where: { id: { in: ids } } });
      return new Map(keys.map((key) => [key.id, keyCaller(key)]));
    },

    async callerOf(token) {
      return keyCaller(await database.key.findUnique({ where: { tokenHash: hashToken(token) } }));
    },
  };
}
