import type { Role } from '../record/record.ts';
import { forbidden, Refusal } from '../shared/errors.ts';
import { meets, type LinkRule, type ShareTerms } from './share.ts';

/** What a caller may do on one site. `view` alone is strict mode. */
export type Permission = 'view' | 'analyse' | 'sales' | 'marketplace' | 'ingest' | 'manage';

export interface SiteAccess {
  role: Role;
  salesGrant: boolean;
  marketplaceGrant: boolean;
}

export type Caller =
  | { kind: 'anonymous' }
  /** The command line, which can read the data directory anyway. */
  | { kind: 'operator' }
  | { kind: 'key'; keyId: number; sites: ReadonlyMap<number, SiteAccess> }
  | { kind: 'share'; terms: ShareTerms; sites: ReadonlyMap<number, SiteAccess> }
  | {
      kind: 'user';
      userId: number;
      signInId: number;
      isOwner: boolean;
      sites: ReadonlyMap<number, SiteAccess>;
    };

const rolePermissions: Record<Role, readonly Permission[]> = {
  ADMIN: ['view', 'analyse', 'sales', 'marketplace', 'ingest', 'manage'],
  ANALYST: ['view', 'analyse', 'sales', 'marketplace'],
  VIEWER: ['view'],
  INGEST: ['ingest'],
};

const ownerAccess: SiteAccess = { role: 'ADMIN', salesGrant: true, marketplaceGrant: true };

export function ownsInstallation(caller: Caller): boolean {
  return caller.kind === 'operator' || (caller.kind === 'user' && caller.isOwner);
}

export function accessTo(caller: Caller, siteId: number): SiteAccess | undefined {
  if (ownsInstallation(caller)) return ownerAccess;
  return 'sites' in caller ? caller.sites.get(siteId) : undefined;
}

export function permissionsOn(caller: Caller, siteId: number): readonly Permission[] {
  const access = accessTo(caller, siteId);
  if (!access) return [];
  if (access.role !== 'VIEWER') return rolePermissions[access.role];
  return [
    ...rolePermissions.VIEWER,
    ...(access.salesGrant ? (['sales'] as const) : []),
    ...(access.marketplaceGrant ? (['marketplace'] as const) : []),
  ];
}

export function may(caller: Caller, siteId: number, permission: Permission): boolean {
  return permissionsOn(caller, siteId).includes(permission);
}

export const termsOf = (caller: Caller): ShareTerms | undefined =>
  caller.kind === 'share' ? caller.terms : undefined;

/** Any caller but a share link passes. */
export const passesLinkRule = (caller: Caller, rule: LinkRule): boolean =>
  caller.kind !== 'share' || meets(caller.terms, rule);

/** The refusal for a caller who may not use `what`. */
export function denial(caller: Caller, what: string): Refusal {
  return caller.kind === 'anonymous'
    ? new Refusal('UNAUTHENTICATED', `Sign in or send a valid key to use ${what}.`)
    : forbidden(`You may not use ${what}.`);
}
