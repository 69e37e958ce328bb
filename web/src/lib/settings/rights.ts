import type { Role } from '$lib/generated/graphql';

export interface Rights {
  role: Role;
  salesGrant: boolean;
  marketplaceGrant: boolean;
}

export const leastRights: Rights = { role: 'VIEWER', salesGrant: false, marketplaceGrant: false };

export const roles: Record<Role, { label: string; hint: string }> = {
  VIEWER: { label: 'Viewer', hint: 'Reads the basic traffic reports.' },
  ANALYST: { label: 'Analyst', hint: 'Reads every report, and changes no settings.' },
  ADMIN: { label: 'Admin', hint: 'Does everything, and manages members and keys.' },
  INGEST: { label: 'Ingest', hint: 'Records data, and reads no reports.' },
};

/** Such as "Viewer + sales". */
export const describeRights = ({ role, salesGrant, marketplaceGrant }: Rights): string =>
  [roles[role].label, salesGrant && 'sales', marketplaceGrant && 'marketplace']
    .filter(Boolean)
    .join(' + ');
