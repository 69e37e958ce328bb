import type { SiteAccess } from '../api/caller.ts';
import type { Role } from '../record/record.ts';
import { badInput } from '../shared/errors.ts';

export interface RightsInput {
  role: Role;
  salesGrant?: boolean | null | undefined;
  marketplaceGrant?: boolean | null | undefined;
}

export function readRights(input: RightsInput): SiteAccess {
  function grant(name: 'salesGrant' | 'marketplaceGrant'): boolean {
    if (input[name] && input.role !== 'VIEWER') {
      throw badInput(`${name}: Only a viewer takes grants.`, [name]);
    }
    return input[name] ?? false;
  }
  return {
    role: input.role,
    salesGrant: grant('salesGrant'),
    marketplaceGrant: grant('marketplaceGrant'),
  };
}

export function readMemberRights(input: RightsInput): SiteAccess {
  if (input.role === 'INGEST') throw badInput('role: Only a key can have this role.', ['role']);
  return readRights(input);
}
