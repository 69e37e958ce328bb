import {
  admins,
  analysts,
  readers,
  unfiltered,
  type AccessTable,
} from '../support/access-table.ts';

export default {
  rows: [
    [readers, 'Site', 'catalogue stats'],
    [unfiltered, 'Site', 'today'],
    [readers, 'Stats', `breakdown compare csv devices interval lag previous range series totals`],
    [unfiltered, 'Stats', 'suggestions'],
    [
      readers,
      'Metrics',
      `avgTimeOnPage bounceRate firstTimeVisitors pageviews sessions visitors values`,
    ],
    [analysts, 'Metrics', 'bounces avgSessionDuration entrances exitRate timePerSession'],
    [admins, 'Metrics', 'sql'],
    [
      readers,
      'Comparison',
      `avgTimeOnPage bounceRate firstTimeVisitors pageviews sessions visitors bounces
       changes previous`,
    ],
    [analysts, 'Comparison', 'avgSessionDuration entrances exitRate timePerSession'],
    [readers, 'RateChange', 'current previous rateChange verdict'],
    [readers, 'BreakdownConnection', 'totalCount'],
    [admins, 'BreakdownConnection', 'sql'],
    [readers, 'BreakdownRow', 'keys metrics series'],
    [readers, 'Bucket', 'metrics start'],
    [readers, 'Range', 'from fromHour to toHour'],
    [readers, 'Lag', 'pendingHits'],
    [readers, 'Today', 'date topPage topReferrer totals'],
    [readers, 'Leader', 'count key'],
    [readers, 'DeviceSummary', 'browser device deviceId pageviews platform share'],
    [readers, 'Suggestion', 'match value'],
    [readers, 'Catalogue', 'dimensions filters metrics'],
    [readers, 'MetricEntry', 'description isAllowed key label conflicts isLowerBetter metric unit'],
    [readers, 'MetricEntry', 'isAdditive'],
    [readers, 'DimensionEntry', 'description isAllowed key label dimension'],
    [readers, 'FilterEntry', 'description isAllowed key label kind'],
  ],
  absent: ['Lag'],
} satisfies AccessTable;
