import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

/** What the server answers itself. Under `npm run dev`, Vite passes these on to it. */
const SERVER_PATHS = '^/(graphql|collect|health|footfall[.-]|email/|webhooks/|\\w+/upload)';
const target = process.env.FOOTFALL_DEV_SERVER;

export default defineConfig({
  plugins: [sveltekit()],
  cacheDir: '../.cache/vite',
  clearScreen: false,
  server: { proxy: { [SERVER_PATHS]: { target, ws: true } } },
  build: {
    license: { fileName: 'licences.txt' },
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Without this, one import from bits-ui compiles all of its components, twice.
    rolldownOptions: { experimental: { lazyBarrel: true } },
  },
});
