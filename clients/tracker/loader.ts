// Served when the address names no site: finds the site, and loads the script made for it.
import { guard } from './guard.ts';

guard(() => {
  const tag = document.currentScript as HTMLScriptElement;
  const url = new URL(tag.src);
  url.searchParams.set('site', tag.dataset.site || location.hostname.replace(/^www\./, ''));

  const script = document.createElement('script');
  Object.assign(script.dataset, tag.dataset);
  script.nonce = tag.nonce;
  script.src = url.href;
  document.head.append(script);
})();
