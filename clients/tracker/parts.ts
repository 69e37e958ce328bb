import { tag } from './options.ts';

/** What a part can know of the pageview that is being counted. */
export interface Pageview {
  /** Its path, as `currentRoute` gives it. */
  route: string;
  /** The goals that it has completed. */
  goals: Set<string>;
  labels?: { pageType?: string };
}

/** What the core lends to the parts that only some sites load. */
export interface Core {
  view(): Pageview;
  goal: (id: string | number) => void;
  event(name: string, properties?: Record<string, string | number | boolean>): void;
  /** The first pageview that was reported, which stands for the loading of the document. */
  first: Pageview;
  /** Sends the hit of a reported pageview again with more fields, unless consent has ended. */
  post(view: Pageview, fields: (ageOfHit: number) => object): void;
  /** These run once each later pageview has been reported, when its page has rendered. */
  onView: (() => void)[];
}

export type PartsTag = HTMLScriptElement & { core: Core };

/** Asks the script's own address again, so that a proxy needs no further rule. */
export function loadParts(core: Core): void {
  const url = new URL(tag.src);
  url.searchParams.set('parts', '1');
  document.head.append(
    Object.assign(document.createElement('script'), { core, nonce: tag.nonce, src: url.href }),
  );
}
