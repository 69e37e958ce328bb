import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [sveltekit()],
  build: {
    // The content security policy allows no data: URLs.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Without this, one import from bits-ui compiles all of its components, twice.
    rolldownOptions: { experimental: { lazyBarrel: true } },
  },
});
