import { NOTHING, type Document, type Section } from './document.ts';
import { formatValue } from './wording.ts';

// No columns: most programs show plain text in a proportional font.
function linesOf(section: Section): string[] {
  switch (section.kind) {
    case 'figures':
      return section.figures.map(
        ({ label, value, change }) => `${label}: ${value}${change ? ` (${change})` : ''}`,
      );
    case 'chart':
      return section.bars.map(({ label, count }) => `${label}: ${formatValue(count, 'count')}`);
    case 'table':
      return section.rows.map(({ name, values }) => `${name}: ${values.join(' / ')}`);
  }
}

function paragraphOf(section: Section): string[] {
  const lines = linesOf(section).map((line) => `- ${line}`);
  if (lines.length === 0) return [section.title, NOTHING];
  const columns = section.kind === 'table' ? ` (${section.columns.join(' / ')})` : '';
  return [section.title + columns, ...lines, ...(section.note ? [section.note] : [])];
}

export function renderText(document: Document): string {
  const { name, domain, period, sections, dashboardUrl, reason, unsubscribeUrl } = document;
  const paragraphs = [
    [name, `${domain} · ${period}`],
    ...sections.map(paragraphOf),
    [`Open the dashboard: ${dashboardUrl}`],
    [`Sent by Footfall. ${reason}`, ...(unsubscribeUrl ? [`Unsubscribe: ${unsubscribeUrl}`] : [])],
  ];
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
