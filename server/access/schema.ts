import type { Builder } from '../api/builder.ts';
import type { Database } from '../record/record.ts';
import type { Sites } from '../sites/sites.ts';
import type { Access } from './access.ts';
import { addKeySchema } from './key-schema.ts';
import { addUserSchema } from './user-schema.ts';

export function addAccessSchema(
  builder: Builder,
  { access, sites, database }: { access: Access; sites: Sites; database: Database },
): void {
  addUserSchema(builder, access, database);
  addKeySchema(builder, access.keys, sites, database);
}
