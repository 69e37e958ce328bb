// Mail programs know little CSS, and many drop a style sheet: so tables, and styles on each element.
import { markup, type Markup } from './markup.ts';

export const colours = {
  page: '#f7f6f2',
  line: '#e7e5dd',
  text: '#1b2422',
  muted: '#606965',
  accent: '#0d7a6b',
  good: '#157347',
  bad: '#b93c2b',
};

const FONT = "-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";

export const SMALL = `font-size:13px;color:${colours.muted};`;
export const TITLE = 'margin:0;font-size:22px;line-height:1.3;word-break:break-word;';
export const BUTTON = `display:inline-block;padding:10px 18px;border:0;border-radius:8px;background:${colours.accent};color:#ffffff;font:600 15px/1.5 ${FONT};text-decoration:none;cursor:pointer;`;

export const grid = (rows: Markup | Markup[], style = ''): Markup =>
  markup`<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="${style}">${rows}</table>`;

/** A whole document: one card on a quiet ground, and small print below it. */
export function page(title: string, card: Markup, footer?: Markup): string {
  const column = grid(
    markup`<tr><td style="padding:28px 24px;background:#ffffff;border:1px solid ${colours.line};border-radius:14px;font:15px/1.5 ${FONT};color:${colours.text};">${card}</td></tr>
<tr><td align="center" style="padding:20px 24px;font:13px/1.5 ${FONT};color:${colours.muted};">${footer}</td></tr>`,
    'max-width:600px;text-align:left;',
  );
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
</head>
<body style="margin:0;background:${colours.page};">
${grid(markup`<tr><td align="center" style="padding:24px 12px;">${column}</td></tr>`, `background:${colours.page};`)}
</body>
</html>`.source;
}
