import type { SiteQuery } from '$lib/generated/graphql';

declare global {
  namespace App {
    interface PageData {
      /** Set on every page under /sites/[domain]. */
      site?: NonNullable<SiteQuery['site']>;
    }
  }
}
