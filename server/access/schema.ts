import type { Builder } from '../api/builder.ts';
import type { Dependencies } from './access.ts';
import { addInvitationSchema } from './invitation-schema.ts';
import { addKeySchema } from './key-schema.ts';
import { addMemberSchema } from './member-schema.ts';
import { addOfferSchema } from './offer-schema.ts';
import { addPasswordSchema } from './password-schema.ts';
import { addRoleSchema } from './role-schema.ts';
import { addUserSchema } from './user-schema.ts';

export function addAccessSchema(builder: Builder, dependencies: Dependencies): void {
  const Role = addRoleSchema(builder);
  const UserPayload = addUserSchema(builder, dependencies);
  addPasswordSchema(builder, dependencies, UserPayload);
  addKeySchema(builder, dependencies, Role);
  addMemberSchema(builder, dependencies, Role);
  addInvitationSchema(builder, dependencies, Role);
  addOfferSchema(builder, dependencies, Role, UserPayload);
}
