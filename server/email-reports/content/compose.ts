import type { Caller, SiteAccess } from '../../api/caller.ts';
import type { Goals } from '../../goals/goals.ts';
import type { EmailReport } from '../../record/record.ts';
import type { Config } from '../../shared/config.ts';
import { Refusal } from '../../shared/errors.ts';
import type { Catalogue } from '../../stats/catalogue.ts';
import { against } from '../../stats/compare.ts';
import type { DateRange } from '../../stats/period.ts';
import type { Stats } from '../../stats/stats.ts';
import { dashboardLink, unsubscribeLink } from '../links.ts';
import type { Mail } from '../mailer.ts';
import { previousRange } from '../schedule.ts';
import type { SiteReport } from '../store.ts';
import { blocks, type BlockName } from './blocks.ts';
import type { Document } from './document.ts';
import { renderHtml } from './render-html.ts';
import { renderText } from './render-text.ts';
import { formatRange, oneLine } from './wording.ts';

export interface ComposeDependencies {
  config: Config;
  stats: Stats;
  catalogue: Catalogue;
  goals: Goals;
}

interface Reader {
  to: string;
  /** Absent for a test to an address that is no recipient. */
  token: string | undefined;
  isTest: boolean;
}

/** Works out an issue's figures, and gives what turns them into each reader's mail. */
export type Compose = (
  report: SiteReport,
  range: DateRange,
  /** For a preview or a test: its caller sees the figures, and its limits apply. */
  request?: { caller: Caller },
) => Promise<(reader: Reader) => Mail>;

export const blocksOf = (report: EmailReport): BlockName[] => report.blocks as BlockName[];

/** An admin whose reports a plugin narrows must not get round that by mail. */
function authorOf({ siteId, userId, keyId }: EmailReport): Caller {
  const admin: SiteAccess = { role: 'ADMIN', salesGrant: true, marketplaceGrant: true };
  const sites = new Map([[siteId, admin]]);
  if (userId !== null) return { kind: 'user', userId, signInId: 0, isOwner: false, sites };
  return keyId === null ? { kind: 'operator' } : { kind: 'key', keyId, sites };
}

export function createCompose({ config, stats, catalogue, goals }: ComposeDependencies): Compose {
  return async (report, range, request) => {
    const { site } = report;
    const reports = stats.of(request ?? {});
    // A dashboard can be looked at again, but a mail with figures missing stays wrong.
    if (!request && (await reports.pendingHits(site)) > 0) {
      throw new Refusal('UNAVAILABLE', 'Hits of this site are still being processed.');
    }
    const scope = await stats.scope(request?.caller ?? authorOf(report), site, { range });
    const sources = { reports, catalogue, goals, comparison: against(scope, previousRange(range)) };
    const sections = await Promise.all(blocksOf(report).map((name) => blocks[name].make(sources)));
    const heading = { name: oneLine(report.name), domain: site.domain, period: formatRange(range) };

    return ({ to, token, isTest }) => {
      const unsubscribeUrl = token && unsubscribeLink(config.publicUrl, token);
      const action = isTest ? 'sent you this test' : 'put you on the list for this report';
      const document: Document = {
        ...heading,
        sections,
        dashboardUrl: dashboardLink(config.publicUrl, site, range),
        reason: `An admin of ${site.domain} ${action}.`,
        unsubscribeUrl,
      };
      // The dots are not ASCII, so the whole subject is encoded, and a name that looks like an
      // encoded word is not read as one.
      const subject = (isTest ? '[Test] ' : '') + Object.values(heading).join(' · ');
      return {
        to,
        subject,
        html: renderHtml(document),
        text: renderText(document),
        unsubscribeUrl,
      };
    };
  };
}
