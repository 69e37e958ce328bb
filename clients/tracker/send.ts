import { guard } from './guard.ts';
import { tag } from './options.ts';

const RETRIES = 3;

/** Posts a hit. `build` runs for each attempt, to keep ages true, and cancels by giving nothing. */
export const send = guard((build: () => object | undefined, attempt: number = 0): void => {
  const hit = build();
  if (!hit) return;

  const retry = (retryAfter?: string | null) => {
    const seconds = Number(retryAfter) || 4 ** attempt;
    // The spread keeps a crowd that was turned away together from coming back together.
    if (attempt < RETRIES)
      setTimeout(send, seconds * 1000 * (1 + Math.random()), build, attempt + 1);
  };

  // A string body goes as text/plain, which needs no preflight.
  fetch(new URL('collect', tag.src).href, {
    method: 'POST',
    body: JSON.stringify(hit),
    keepalive: true,
    credentials: 'omit',
  }).then(
    (response) => response.status >= 500 && retry(response.headers.get('retry-after')),
    () => retry(),
  );
});
