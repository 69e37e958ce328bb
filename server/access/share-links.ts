import { createHmac } from 'node:crypto';
import type { Caller } from '../api/caller.ts';
import type { Tallies } from '../record/cluster.ts';
import type { Database, Prisma, ShareLink } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import { badInput } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import { rowId } from '../shared/row-id.ts';
import { hashPassword, verifyPassword } from './passwords.ts';
import type { ShareLinkSettings } from './share-input.ts';
import { isOpen, shareCaller } from './share-terms.ts';
import { createThrottle } from './throttle.ts';
import { hashToken, newToken } from './tokens.ts';

export interface CreatedShareLink {
  link: ShareLink;
  /** Only its hash is stored, so this is the one chance to read it. */
  token: string;
}

interface Attempt {
  token: string;
  password?: string | null | undefined;
  address: string | undefined;
}

export interface ShareLinks {
  create(siteId: number, settings: ShareLinkSettings): Promise<CreatedShareLink>;
  /** Revoking a link again changes nothing. */
  revoke(siteId: number, id: string): Promise<ShareLink>;
  /** The bearer token for a link's token and, if it has one, its password. */
  open(attempt: Attempt): Promise<string>;
  callerOf(bearer: string): Promise<Caller | undefined>;
  /** By id, for those of the links that still work. */
  callersOf(ids: number[]): Promise<Map<number, Caller>>;
}

const PREFIX = 'ffl';

export const isShareToken = (bearer: string): boolean => bearer.startsWith(`${PREFIX}_`);

/**
 * Proof of the password, which needs no row of its own: the link's holder lacks the salted hash,
 * and whoever reads the record lacks the token.
 */
function bearerFor(token: string, { passwordHash }: ShareLink): string {
  if (!passwordHash) return token;
  return `${token}.${createHmac('sha256', passwordHash).update(token).digest('base64url')}`;
}

const include = { site: { select: { timezone: true } } };

export function createShareLinks(database: Database, clock: Clock, tallies: Tallies): ShareLinks {
  const throttle = createThrottle(tallies, clock, 'wrong passwords');

  async function find(token: string) {
    const where = { tokenHash: hashToken(token) };
    const link = await database.shareLink.findUnique({ where, include });
    return link && isOpen(link, clock.now()) ? link : undefined;
  }

  return {
    async create(siteId, { lifetime, password, range, filter, ...settings }) {
      const token = newToken(PREFIX);
      const passwordHash = password === null ? null : await hashPassword(password);
      const now = clock.now();
      const link = await database.shareLink.create({
        data: {
          ...settings,
          siteId,
          tokenHash: hashToken(token),
          passwordHash,
          range: range ? { ...range } : undefined,
          filter: filter as Prisma.InputJsonObject,
          createdAt: new Date(now),
          expiresAt: lifetime === null ? null : new Date(now + lifetime),
        },
      });
      return { link, token };
    },

    async revoke(siteId, id) {
      const where = { siteId, id: rowId(id) };
      if ((await database.shareLink.count({ where })) === 0) {
        throw badInput('This site has no share link with that id.', ['id']);
      }
      await database.shareLink.updateMany({
        where: { ...where, revokedAt: null },
        data: { revokedAt: new Date(clock.now()) },
      });
      return database.shareLink.findUniqueOrThrow({ where });
    },

    async open({ token, password, address }) {
      const link = await find(token);
      if (!link) throw badInput('This link has expired, was revoked or is incomplete.', ['token']);
      const { passwordHash } = link;
      if (!passwordHash) return token;
      if (!password) throw badInput('This link needs its password.', ['password']);

      const check = async (): Promise<true | undefined> =>
        (await verifyPassword(password, passwordHash)) || undefined;
      const isRight =
        password.length <= limits.passwordLength &&
        (await throttle.guard({ account: link.tokenHash, address }, check));
      if (!isRight) throw badInput('This password is wrong.', ['password']);
      return bearerFor(token, link);
    },

    async callerOf(bearer) {
      const [token = ''] = bearer.split('.', 1);
      const link = await find(token);
      // Comparing hashes, the time taken says nothing about the proof.
      if (!link || hashToken(bearer) !== hashToken(bearerFor(token, link))) return undefined;
      return shareCaller(link, clock.now());
    },

    async callersOf(ids) {
      const links = await database.shareLink.findMany({ where: { id: { in: ids } }, include });
      const now = clock.now();
      return new Map(
        links.filter((link) => isOpen(link, now)).map((link) => [link.id, shareCaller(link, now)]),
      );
    },
  };
}
