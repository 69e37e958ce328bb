// What a mail's links lead to. They need no script and no account.
import type { Subscription } from '../store.ts';
import { BUTTON, colours, page, TITLE } from './layout.ts';
import { markup, type Markup } from './markup.ts';
import { oneLine } from './wording.ts';

/** The field that tells a wish to come back from a one-click request to leave. */
export const RESUBSCRIBE = 'resubscribe';

export const noticePage = (title: string, text: string | Markup, form?: Markup): string =>
  page(
    title,
    markup`<h1 style="${TITLE}">${title}</h1>
<p style="margin:8px 0 0;color:${colours.muted};word-break:break-word;">${text}</p>${form}`,
  );

const form = (label: string, name: string, value: string): Markup =>
  markup`<form method="post" style="margin:20px 0 0;"><button name="${name}" value="${value}" style="${BUTTON}">${label}</button></form>`;

export function subscriptionPage(
  { email, report }: Subscription,
  state: 'asking' | 'unsubscribed' | 'resubscribed',
): string {
  const what = markup`<strong>${oneLine(report.name)}</strong> for ${report.site.domain}`;
  if (state === 'unsubscribed') {
    const again = form('Subscribe again', RESUBSCRIBE, 'yes');
    return noticePage('You are unsubscribed', markup`${email} no longer gets ${what}.`, again);
  }
  const leave = form('Unsubscribe', 'List-Unsubscribe', 'One-Click');
  return state === 'asking'
    ? noticePage('Unsubscribe?', markup`${email} will no longer get ${what}.`, leave)
    : noticePage('You are subscribed again', markup`${email} can get ${what} again.`, leave);
}
