import { defineConfig } from 'prisma/config';

// Only `npm run migration` reads the URL: it compares a scratch database with the schema.
export default defineConfig({
  schema: 'prisma/schema.prisma',
  datasource: { url: process.env.SCRATCH_DATABASE_URL ?? 'file::memory:' },
});
