import { HEARTBEAT, setEngaged, takeEngagedTime } from './engagement.ts';
import { guard, listen } from './guard.ts';
import { forgetVisitor, newId, readCookie, renewVisitor } from './identity.ts';
import { options } from './options.ts';
import { currentRoute, pageLabel } from './page.ts';
import { loadParts, type Core, type Pageview } from './parts.ts';
import { send } from './send.ts';

const SESSION_TIMEOUT = 30 * 60_000;
/** Routers change the address first, and the meta tags when they have rendered. */
const RENDER_DELAY = 100;

interface LineItem {
  productId: string | number;
  name?: string;
  variation?: string;
  quantity: number;
  price: string | number;
}

export interface Calls {
  event: Core['event'];
  goal: Core['goal'];
  cart(items: LineItem[]): void;
  visitor(): string | undefined;
  consent(granted: boolean): void;
}

/** Further fields for one repeat of the hit. */
type Attachment = Parameters<Core['post']>[1];

interface View extends Pageview {
  id: string;
  url: string;
  referrer: string;
  at: number;
  time: number;
  unsent: Attachment[];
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
  goals: new Set(),
});

const ageOf = (at: number) => Math.max(0, Date.now() - at);

/** The page may change its object before it is sent. */
const copyOf = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

const optedOut = () =>
  (options.doNotTrack && navigator.doNotTrack === '1') ||
  (options.globalPrivacyControl && navigator.globalPrivacyControl);

/** Undefined while the answer is awaited. */
let consent = options.waitForConsent ? undefined : true;
/** False for a prerendered page or a background tab, until the visitor turns to it. */
let seen = false;
let view: View;
/** Set once the parts have been asked for. */
let core: Core | undefined;
let latestCart: object | undefined;

function post(viewed: View, attachment?: Attachment) {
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
      ...attachment?.(age),
    };
  });
}

/** Sends whatever the server has not heard yet, if that is allowed. */
function report() {
  view.time += takeEngagedTime();
  if (!seen || !consent || optedOut()) return;

  const isNew = !view.labels;
  // Each attachment travels apart, so a refused one takes neither the pageview nor others with it.
  if (isNew || (!view.unsent.length && view.reportedTime !== view.time)) {
    view.labels ??= {
      visitor: options.cookieless ? undefined : renewVisitor(),
      pageId: pageLabel('id'),
      pageType: pageLabel('type'),
    };
    post(view);
  }
  view.unsent.splice(0).forEach((attachment) => post(view, attachment));
  view.reportedTime = view.time;
  if (isNew && options.parts) tellParts();
}

/** Loading them is a request too, so it waits for the first report that is allowed. */
function tellParts() {
  if (core) core.onView.forEach((listener) => listener());
  else loadParts((core = { ...calls, view: () => view, first: view, post, onView: [] }));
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

function attach(attachment: Attachment) {
  if (consent === false) return;
  view.unsent.push(attachment);
  // A view that is still rendering takes its attachments along when it is announced.
  if (view.labels) report();
}

export const calls: Calls = {
  event: guard((name, given) => {
    const id = newId();
    const at = Date.now();
    const properties = copyOf(given ?? {});
    attach((age) => ({ events: [{ id, name, properties, age: Math.min(age, ageOf(at)) }] }));
  }),

  goal: guard((id) => {
    if (consent === false || view.goals.has(`${id}`)) return;
    view.goals.add(`${id}`);
    attach(() => ({ goals: [id] }));
  }),

  cart: guard((items) => {
    if (options.noCarts || consent === false) return;
    const at = Date.now();
    const cart = (latestCart = { items: copyOf(items) });
    const fields: Attachment = (age) =>
      cart === latestCart ? { cart: { ...cart, age: Math.min(age, ageOf(at)) } } : {};
    // Requests can overtake each other, so of several changes at once only the last is sent.
    queueMicrotask(guard(() => cart === latestCart && attach(fields)));
  }),

  visitor: guard(() => (consent && !optedOut() && !options.cookieless ? readCookie() : undefined)),

  consent: guard((granted) => {
    consent = granted === true;
    if (consent) return report();
    view.unsent = [];
    view.goals.clear();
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
