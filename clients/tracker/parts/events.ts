import { guard } from '../guard.ts';
import type { Core } from '../parts.ts';
import { startPart } from './part.ts';
import { clip } from './text.ts';

interface Settings {
  kinds: ('tagged' | 'outbound' | 'downloads' | 'forms' | 'notFound')[];
  /** The site's domains, each with its subdomains. */
  hosts: string[];
}

const TAG = 'data-footfall-event';
const FILE =
  /\.(pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|txt|csv|epub|zip|rar|7z|gz|tgz|tar|xz|dmg|pkg|exe|msi|deb|rpm|apk|iso|mp[34]|wav|flac|mov|avi)$/i;

/** A form's own methods are hidden by fields of the same name. */
const attribute = (element: Element, name: string): string | null =>
  Element.prototype.getAttribute.call(element, name);

const elementsOf = (event: Event): Element[] =>
  event.composedPath().filter((target) => target instanceof Element);

function sendTagged(core: Core, element: Element | undefined): boolean {
  const name = element && attribute(element, TAG);
  if (!name) return false;
  const properties = Element.prototype.getAttributeNames
    .call(element)
    .filter((each) => each.startsWith(`${TAG}-`))
    .map((each) => [each.slice(TAG.length + 1), clip(attribute(element, each) ?? '')]);
  core.event(name, Object.fromEntries(properties));
  return true;
}

function sendLink(
  core: Core,
  { kinds, hosts }: Settings,
  link: HTMLAnchorElement | HTMLAreaElement,
): void {
  const isWeb = /^https?:$/.test(link.protocol);
  // A query may hold tokens or addresses, and would split one link into many rows.
  const url = clip(isWeb ? link.origin + link.pathname : link.download);
  const isOwn = [location.hostname, ...hosts].some((host) =>
    `.${link.hostname}`.endsWith(`.${host}`),
  );
  if (
    kinds.includes('downloads') &&
    (link.hasAttribute('download') || (isWeb && FILE.test(link.pathname)))
  ) {
    core.event('Download', { url });
  } else if (kinds.includes('outbound') && isWeb && !isOwn) core.event('Outbound link', { url });
}

function watchClicks(core: Core, settings: Settings): void {
  const onClick = guard((event: MouseEvent) => {
    const elements = elementsOf(event);
    const link = elements.find(
      (it) => it instanceof HTMLAnchorElement || it instanceof HTMLAreaElement,
    );
    // The middle button opens a link in a new tab.
    if (event.type === 'auxclick' && !(event.button === 1 && link)) return;
    // A label passes its click on to its field, which would count twice.
    const label = elements.find((it) => it instanceof HTMLLabelElement);
    const tagged = elements.find((it) => !(it instanceof HTMLFormElement) && attribute(it, TAG));
    const comesAgain =
      label?.control && !elements.includes(label.control) && tagged?.contains(label.control);
    if (settings.kinds.includes('tagged') && !comesAgain) sendTagged(core, tagged);
    if (link) sendLink(core, settings, link);
  });
  for (const type of ['click', 'auxclick'] as const) addEventListener(type, onClick, true);
}

function watchForms(core: Core, { kinds }: Settings): void {
  const onSubmit = guard((event: Event) => {
    const [form] = elementsOf(event);
    if (!form || (kinds.includes('tagged') && sendTagged(core, form))) return;
    if (!kinds.includes('forms')) return;
    const action = attribute(form, 'action')?.replace(/[?#].*/s, '');
    core.event('Form submission', {
      form: clip(attribute(form, 'id') || attribute(form, 'name') || action || location.pathname),
    });
  });
  addEventListener('submit', onSubmit, true);
}

function watchMissingPages(core: Core): void {
  const [load] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const check = guard(() => {
    const view = core.view();
    const wasAnswered =
      load?.responseStatus === 404 && new URL(load.name).pathname === location.pathname;
    if (wasAnswered || view.labels?.pageType === '404') {
      core.event('Page not found', { path: clip(view.route || '/') });
    }
  });
  core.onView.push(check);
  check();
}

startPart((core, settings: Settings) => {
  watchClicks(core, settings);
  watchForms(core, settings);
  if (settings.kinds.includes('notFound')) watchMissingPages(core);
});
