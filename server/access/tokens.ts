import { createHash, randomBytes } from 'node:crypto';

/** 256 random bits. The prefix lets people and secret scanners tell what a leaked token is. */
export const newToken = (prefix: string): string =>
  `${prefix}_${randomBytes(32).toString('base64url')}`;

/** A token cannot be guessed, so unlike a password it needs neither a salt nor a slow hash. */
export const hashToken = (token: string): string =>
  createHash('sha256').update(token).digest('hex');
