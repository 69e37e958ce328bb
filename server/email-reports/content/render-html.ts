import { chunks } from '../../shared/objects.ts';
import { NOTHING, type Bar, type Document, type Figure, type Section } from './document.ts';
import { BUTTON, colours, grid, page, SMALL, TITLE } from './layout.ts';
import { markup, type Markup } from './markup.ts';

const CHART_HEIGHT = 88;
const verdictColours = { GOOD: colours.good, BAD: colours.bad, NEUTRAL: colours.muted };

const heading = (title: string): Markup =>
  markup`<h2 style="margin:0;font-size:15px;color:${colours.text};">${title}</h2>`;

const note = (text: string | undefined): Markup | undefined =>
  text ? markup`<p style="margin:8px 0 0;${SMALL}">${text}</p>` : undefined;

function figureCell({ label, value, change, verdict }: Figure): Markup {
  return markup`<td width="50%" valign="top" style="padding:10px 8px 0 0;">
<div style="${SMALL}">${label}</div>
<span style="font-size:24px;font-weight:600;line-height:1.25;">${value}</span>
<span style="font-size:13px;font-weight:600;white-space:nowrap;color:${verdictColours[verdict]};">${change}</span>
</td>`;
}

function chart(bars: Bar[]): Markup {
  const highest = Math.max(...bars.map(({ count }) => count));
  const gap = bars.length > 7 ? 1 : 4;
  const cells = bars.map(({ label, count }) => {
    const height = Math.max(2, Math.round((count / highest) * CHART_HEIGHT));
    const colour = count > 0 ? colours.accent : colours.line;
    return markup`<td valign="bottom" title="${label}: ${count}" style="padding:12px ${gap}px 4px;"><div style="height:${height}px;line-height:${height}px;font-size:0;background:${colour};border-radius:3px 3px 0 0;">&nbsp;</div></td>\n`;
  });
  const ends = markup`<tr><td style="${SMALL}">${bars[0]?.label}</td><td align="right" style="${SMALL}">${bars.at(-1)?.label}</td></tr>`;
  return markup`${grid(markup`<tr>${cells}</tr>`, 'table-layout:fixed;')}${grid(ends)}`;
}

function table({ title, columns, rows }: Section & { kind: 'table' }): Markup {
  const cell = `padding:7px 0;border-top:1px solid ${colours.line};font-size:14px;`;
  const heads = columns.map(
    (label) =>
      markup`<th scope="col" align="right" width="84" style="padding:0 0 6px 8px;font-weight:400;${SMALL}">${label}</th>`,
  );
  const lines = rows.map(({ name, values }) => {
    const figures = values.map(
      (value) =>
        markup`<td align="right" style="${cell}padding-left:8px;white-space:nowrap;">${value}</td>`,
    );
    return markup`<tr><td style="${cell}word-break:break-word;">${name}</td>${figures}</tr>\n`;
  });
  return markup`<table width="100%" cellpadding="0" cellspacing="0">
<tr><th scope="col" align="left" style="padding-bottom:6px;">${heading(title)}</th>${heads}</tr>
${lines}</table>`;
}

function contentOf(section: Section): Markup {
  const title = heading(section.title);
  if (section.kind === 'figures') {
    const rows = [...chunks(section.figures, 2)].map(
      (pair) => markup`<tr>${pair.map(figureCell)}</tr>`,
    );
    return markup`${title}${grid(rows)}${note(section.note)}`;
  }
  if (section.kind === 'chart' && section.bars.length > 0) {
    return markup`${title}${chart(section.bars)}${note(section.note)}`;
  }
  if (section.kind === 'table' && section.rows.length > 0) {
    return markup`${table(section)}${note(section.note)}`;
  }
  return markup`${title}${note(NOTHING)}`;
}

export function renderHtml(document: Document): string {
  const { name, domain, period, sections, dashboardUrl, reason, unsubscribeUrl } = document;
  const card = markup`<h1 style="${TITLE}">${name}</h1>
<p style="margin:2px 0 0;color:${colours.muted};">${domain} · ${period}</p>
${sections.map((section) => markup`<div style="padding-top:28px;">${contentOf(section)}</div>\n`)}
<p style="margin:28px 0 0;"><a href="${dashboardUrl}" style="${BUTTON}">Open the dashboard</a></p>`;
  const unsubscribe =
    unsubscribeUrl &&
    markup`<a href="${unsubscribeUrl}" style="color:${colours.muted};">Unsubscribe</a>`;
  return page(`${name} · ${domain}`, card, markup`Sent by Footfall. ${reason} ${unsubscribe}`);
}
