import type PrismaTypes from '../record/generated/pothos.ts';
import type { Site } from '../record/record.ts';
import type { UserError } from '../shared/errors.ts';
import type { Caller, Permission } from './caller.ts';
import type { LinkRule } from './share.ts';

export type { UserError };

export interface Context {
  caller: Caller;
  /** For throttling and defaults. Never stored or logged. */
  clientIp: string | undefined;
  /** Sets the sign-in cookie, or clears it. Absent where there is no HTTP response to carry it. */
  setSignInCookie?: (signIn: { token: string; expiresAt: Date } | null) => void;
}

export interface SiteScope {
  id: number;
  needs: Permission;
  links: LinkRule;
}

export interface Types {
  Context: Context;
  PrismaTypes: PrismaTypes;
  Scalars: {
    ID: { Input: string; Output: string | number };
    Date: { Input: string; Output: string };
    DateTime: { Input: Date; Output: Date | number };
    Count: { Input: number; Output: number };
    Decimal: { Input: string; Output: string };
    JSON: { Input: unknown; Output: unknown };
    Match: { Input: string; Output: string };
  };
  /** The types that are named across features. Others add fields to `Today` by its site. */
  Objects: { UserError: UserError; Today: { site: Site } };
  DefaultFieldNullability: false;
  DefaultEdgesNullability: false;
  DefaultNodeNullability: false;
  AuthScopes: {
    anyone: boolean;
    /** Any valid sign-in, key or share link. The resolver then checks the site that its arguments name. */
    authenticated: boolean;
    signedIn: boolean;
    owner: boolean;
    site: SiteScope;
  };
}

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>;
export type Builder = PothosSchemaTypes.SchemaBuilder<SchemaTypes>;

/**
 * Marks a type whose fields are open to whoever was allowed to fetch the object. A field of any
 * other type needs `authScopes`, or it is denied.
 */
export const openToHolder = { extensions: { openToHolder: true } };

/**
 * `authScopes` for a field of `Site`. Reports hold share links to their terms by themselves. A field
 * that reads data in another way, and is open to viewers, must say which `links` may use it.
 */
export const siteNeeds =
  (needs: Permission, { links = 'any' }: { links?: LinkRule } = {}) =>
  ({ id }: { id: number }): { site: SiteScope } => ({
    site: { id, needs, links },
  });
