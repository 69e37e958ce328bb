import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import pLimit from 'p-limit';
import { Refusal } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';

interface Cost {
  logN: number;
  r: number;
  p: number;
}

/** Of the equally strong settings in OWASP's Password Storage Cheat Sheet, the one for 32 MiB. */
const COST: Cost = { logN: 15, r: 8, p: 3 };
const SALT_BYTES = 16;
const HASH_BYTES = 32;
const PHC_STRING = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([^$]+)\$([^$]+)$/;

/** One at a time in the process: scrypt runs on libuv's four threads, which reports need too. */
const inTurn = pLimit(1);

async function derive(password: string, salt: Buffer, { logN, r, p }: Cost): Promise<Buffer> {
  if (inTurn.pendingCount >= limits.waitingPasswords) {
    throw new Refusal('UNAVAILABLE', 'Too many people are signing in. Try again in a moment.');
  }
  const N = 2 ** logN;
  const options = { N, r, p, maxmem: 2 * 128 * N * r };
  return inTurn(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        // Keyboards differ in how they compose the same accented letter.
        scrypt(password.normalize('NFKC'), salt, HASH_BYTES, options, (error, hash) =>
          error ? reject(error) : resolve(hash),
        );
      }),
  );
}

const base64 = (bytes: Buffer): string => bytes.toString('base64').replace(/=+$/, '');

/** The result carries its own cost, so that raising `COST` leaves older hashes valid. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const hash = await derive(password, salt, COST);
  return `$scrypt$ln=${COST.logN},r=${COST.r},p=${COST.p}$${base64(salt)}$${base64(hash)}`;
}

/** Without a stored hash it does the same work, so that timing does not reveal who has an account. */
export async function verifyPassword(password: string, stored?: string): Promise<boolean> {
  if (stored === undefined) {
    await hashPassword(password);
    return false;
  }
  const [, logN, r, p, salt, hash] = PHC_STRING.exec(stored) ?? [];
  if (!salt || !hash) throw new Error('A stored password hash is not in scrypt PHC format.');
  const cost = { logN: Number(logN), r: Number(r), p: Number(p) };
  const derived = await derive(password, Buffer.from(salt, 'base64'), cost);
  return timingSafeEqual(derived, Buffer.from(hash, 'base64'));
}
