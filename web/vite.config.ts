import { sveltekit } from '@sveltejs/kit/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [sveltekit()],
  // The content security policy allows no data: URLs.
  build: { assetsInlineLimit: 0 },
});
