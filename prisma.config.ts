import { defineConfig } from 'prisma/config';

// Only `npm run migration` sets these: it compares a scratch database with the schema.
export default defineConfig({
  schema: process.env.SCRATCH_SCHEMA ?? 'prisma/schema.prisma',
  datasource: { url: process.env.SCRATCH_DATABASE_URL ?? 'file::memory:' },
});
