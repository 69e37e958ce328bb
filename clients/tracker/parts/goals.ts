import { guard } from '../guard.ts';
import type { Core } from '../parts.ts';
import { startPart } from './part.ts';

interface Goal {
  id: number;
  type: 'clicks' | 'views';
  selector: string;
  page?: string;
}

/** A page that keeps changing is searched at most this often. */
const SEARCH_DELAY = 200;

function decode(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** This only saves requests. The server decides whether the page is the goal's. */
function coversRoute({ page }: Goal, route: string): boolean {
  if (!page) return true;
  const plain = (path: string) => path.replace(/(%[\da-f]{2})+/gi, decode);
  return page.endsWith('*')
    ? plain(route || '/').startsWith(plain(page.slice(0, -1)))
    : plain(route) === plain(page).replace(/[#!/]+$/, '');
}

/** A browser may not know a selector that the server accepted. It is named in one warning. */
const isUsable = guard(({ selector }: Goal) => {
  document.createDocumentFragment().querySelector(selector);
  return true;
});

/** A form's own `matches` is hidden by a field of that name. */
const matches = (target: EventTarget | undefined, selector: string): boolean =>
  target instanceof Element && Element.prototype.matches.call(target, selector);

function watchClicks(core: Core, open: () => Goal[]): void {
  function on<Type extends keyof WindowEventMap>(
    type: Type,
    isClick: (event: WindowEventMap[Type]) => boolean,
  ) {
    const listener = guard((event: WindowEventMap[Type]) => {
      if (!isClick(event)) return;
      const path = event.composedPath();
      for (const { id, selector } of open()) {
        if (path.some((target) => matches(target, selector))) core.goal(id);
      }
    });
    addEventListener(type, listener, { capture: true, passive: true });
  }

  on('click', () => true);
  // The middle button opens a link in a new tab.
  on(
    'auxclick',
    (event) => event.button === 1 && event.composedPath().some((it) => matches(it, 'a[href]')),
  );
  // Real links and buttons turn keys into clicks. Elements that only play the role do not.
  on('keydown', (event) => {
    const [target] = event.composedPath();
    if (event.key === ' ') return matches(target, '[role=button]');
    return event.key === 'Enter' && matches(target, '[role=button],[role=link]');
  });
}

const isShown = ({ isIntersecting, target }: IntersectionObserverEntry): boolean =>
  isIntersecting && getComputedStyle(target).visibility === 'visible';

function watchViews(core: Core, open: () => Goal[]): void {
  let view = core.view();
  let observers: IntersectionObserver[] = [];
  let timer: number | undefined;

  const changes = new MutationObserver(() => {
    timer ??= setTimeout(search, SEARCH_DELAY);
  });

  function observe({ id, selector }: Goal): IntersectionObserver {
    const observer = new IntersectionObserver(
      guard((entries) => {
        // Just after a route change, what is on the screen still belongs to the page before.
        if (core.view() === view && entries.some(isShown)) core.goal(id);
      }),
    );
    document.querySelectorAll(selector).forEach((element) => observer.observe(element));
    return observer;
  }

  /** Starts afresh, which also lets go of elements that are gone or no longer match. */
  const search = guard((): void => {
    clearTimeout(timer);
    timer = undefined;
    observers.forEach((observer) => observer.disconnect());
    observers = open().map(observe);
    if (observers.length === 0) changes.disconnect();
    else changes.observe(document, { subtree: true, childList: true, attributes: true });
  });

  core.onView.push(() => {
    view = core.view();
    search();
  });
  search();
}

startPart((core, goals: Goal[]) => {
  const usable = goals.filter((goal) => isUsable(goal));
  const openOf = (type: Goal['type']) => () => {
    const { route, goals: completed } = core.view();
    return usable.filter(
      (goal) => goal.type === type && !completed.has(`${goal.id}`) && coversRoute(goal, route),
    );
  };
  watchClicks(core, openOf('clicks'));
  watchViews(core, openOf('views'));
});
