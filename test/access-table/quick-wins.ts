import { admins, analysts, type AccessTable } from '../support/access-table.ts';

const sellers = ['salesViewer', ...analysts];
const rule = () => ({ rule: 'avgOrderValue' });

export default {
  rows: [
    [sellers, 'Site', 'quickWins'],
    [sellers, 'QuickWins', 'dataSince evaluatedAt isReady nextEvaluationAt raised readyAt rules'],
    [sellers, 'QuickWin', 'rule title explanation recommendation url priority link'],
    [sellers, 'QuickWin', 'outcome state snoozedUntil unit value low high firesWhen'],
    [sellers, 'QuickWin', 'threshold defaultThreshold sampleSize minimumSample sampleOf'],
    [sellers, 'QuickWinLink', 'filter range tab'],
    [admins, 'QuickWinPayload', 'quickWin'],
    [admins, 'QuickWinsPayload', 'quickWins'],
    [admins, 'Mutation', 'quickWinsEvaluate quickWinThresholdSet'],
    [admins, 'Mutation', 'quickWinDismiss quickWinRestore quickWinSnooze'],
  ],
  async prepare({ server: { app }, site, day }) {
    const at = new Date(Date.parse(day) - 10 * 86_400_000);
    await app.commerce.recordCarts(site, [{ visitor: 'early', at, items: [] }]);
    await app.quickWins.evaluate({ caller: { kind: 'operator' }, site });
  },
  args: {
    'Mutation.quickWinDismiss': rule,
    'Mutation.quickWinRestore': rule,
    'Mutation.quickWinSnooze': rule,
    'Mutation.quickWinThresholdSet': rule,
  },
} satisfies AccessTable;
