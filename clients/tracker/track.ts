import { HEARTBEAT, setEngaged, takeEngagedTime } from './engagement.ts';
import { guard, listen } from './guard.ts';
import { forgetVisitor, newId, renewVisitor } from './identity.ts';
import { options } from './options.ts';
import { currentRoute, pageLabel } from './page.ts';
import { send } from './send.ts';

const SESSION_TIMEOUT = 30 * 60_000;
/** Routers change the address first, and the meta tags when they have rendered. */
const RENDER_DELAY = 100;

export interface Calls {
  event(name: string, properties?: Record<string, string | number | boolean>): void;
  consent(granted: boolean): void;
}

interface PageEvent {
  id: string;
  name: string;
  properties: unknown;
  at: number;
}

interface View {
  id: string;
  url: string;
  referrer: string;
  route: string;
  at: number;
  time: number;
  unsent: PageEvent[];
  /** Settled by the first report, so that every repeat of the hit agrees with it. */
  labels?: { visitor?: string; pageId?: string; pageType?: string };
  reportedTime?: number;
  ended?: boolean;
}

const newView = (referrer: string): View => ({
  id: newId(),
  url: location.href,
  referrer,
  route: currentRoute(),
  at: Date.now(),
  time: 0,
  unsent: [],
});

const ageOf = (at: number) => Math.max(0, Date.now() - at);

const optedOut = () =>
  (options.doNotTrack && navigator.doNotTrack === '1') ||
  (options.globalPrivacyControl && navigator.globalPrivacyControl);

/** Undefined while the answer is awaited. */
let consent = options.waitForConsent ? undefined : true;
/** False for a prerendered page or a background tab, until the visitor turns to it. */
let seen = false;
let view: View;

function post(viewed: View, event?: PageEvent) {
  send(() => {
    if (!consent) return;
    const age = ageOf(viewed.at);
    return {
      site: options.site,
      id: viewed.id,
      url: viewed.url,
      referrer: viewed.referrer || undefined,
      ...viewed.labels,
      age,
      timeOnPage: viewed.time,
      touch: navigator.maxTouchPoints > 1,
      events: event && [
        {
          id: event.id,
          name: event.name,
          properties: event.properties,
          age: Math.min(age, ageOf(event.at)),
        },
      ],
    };
  });
}

/** Sends whatever the server has not heard yet, if that is allowed. */
function report() {
  view.time += takeEngagedTime();
  if (!seen || !consent || optedOut()) return;

  // Each event travels apart, so one that is refused takes neither the pageview nor others with it.
  if (!view.labels || (!view.unsent.length && view.reportedTime !== view.time)) {
    view.labels ??= {
      visitor: options.cookieless ? undefined : renewVisitor(),
      pageId: pageLabel('id'),
      pageType: pageLabel('type'),
    };
    post(view);
  }
  view.unsent.splice(0).forEach((event) => post(view, event));
  view.reportedTime = view.time;
}

function nextView() {
  report();
  // A page that was never reported hands on its referrer, and its address stays unknown.
  view = newView(view.labels ? view.url : view.referrer);
  setTimeout(guard(announce), RENDER_DELAY);
}

/** The first report of a view; later ones are left to the heartbeat. */
function announce() {
  if (!view.labels) report();
}

function onNavigation() {
  if (currentRoute() !== view.route) nextView();
}

function onHidden() {
  report();
  setEngaged(false);
}

function onActive() {
  if (document.hidden || document.prerendering) return;
  view.time += takeEngagedTime();
  setEngaged(true);

  if (!seen) {
    seen = true;
    view.at = Date.now();
    report();
  } else if (view.ended || ageOf(view.at) - view.time > SESSION_TIMEOUT) {
    // Back from the back-forward cache, or to a tab whose session the server has closed.
    nextView();
  }
}

export const calls: Calls = {
  event: guard((name, properties) => {
    if (consent === false) return;
    view.unsent.push({
      id: newId(),
      name,
      // A copy, because the page may change its object before this is sent.
      properties: JSON.parse(JSON.stringify(properties ?? {})),
      at: Date.now(),
    });
    // A view that is still rendering takes its events along when it is announced.
    if (view.labels) report();
  }),

  consent: guard((granted) => {
    consent = granted === true;
    if (consent) return report();
    view.unsent = [];
    if (!options.cookieless) forgetVisitor();
  }),
};

/** `replayCalls` runs before anything is sent, so that an early refusal holds. */
export function track(replayCalls: () => void): void {
  view = newView(document.referrer);
  replayCalls();
  onActive();

  setInterval(guard(report), HEARTBEAT);
  listen(
    ['pageshow', 'prerenderingchange', 'pointerdown', 'pointermove', 'keydown', 'wheel'],
    onActive,
  );
  listen(['visibilitychange'], () => (document.hidden ? onHidden() : onActive()));
  listen(['pagehide'], () => {
    onHidden();
    view.ended = true;
  });
  listen(['popstate', 'hashchange'], onNavigation);
  // Routers built on the Navigation API never call the History API.
  window.navigation?.addEventListener('currententrychange', guard(onNavigation));

  for (const method of ['pushState', 'replaceState'] as const) {
    const original = history[method];
    history[method] = function (...args) {
      original.apply(this, args);
      guard(onNavigation)();
    };
  }
}
