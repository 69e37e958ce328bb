import { afterAll, beforeEach } from 'vitest';
import { deliveries, REPORT_CREATE, reportOf, startSmtp } from './mail.ts';
import { startServer } from './server.ts';

const ERRORS = 'userErrors { code field message }';
const UPDATE = `mutation ($site: String!, $id: ID!, $report: EmailReportInput!) {
  result: emailReportUpdate(site: $site, id: $id, report: $report) {
    report { nextSendAt recipients { email unsubscribedAt } } ${ERRORS}
  }
}`;
export const DELETE = `mutation ($site: String!, $id: ID!) {
  result: emailReportDelete(site: $site, id: $id) { ${ERRORS} }
}`;
export const TEST = `mutation ($site: String!, $id: ID!, $to: String!) {
  result: emailReportTest(site: $site, id: $id, to: $to) { delivery { status error } ${ERRORS} }
}`;
export const [A, B, C] = ['a@example.com', 'b@example.com', 'c@example.com'];

export const MONDAY = '2025-03-10T08:00:00Z';

/** Footfall and a mail server for one file. Each test starts with a new site, on the Sunday before. */
export async function useEmailReports(plugins = []) {
  const state = { now: 0, site: undefined };
  const smtp = await startSmtp();
  const server = await startServer({ env: smtp.env, clock: { now: () => state.now }, plugins });
  beforeEach(async () => {
    const { database } = server.app;
    await database.emailReport.deleteMany();
    await database.emailDelivery.deleteMany();
    await database.job.deleteMany({ where: { name: 'email-reports' } });
    smtp.mails.length = 0;
    Object.assign(smtp.steps, { onRecipient: undefined, onMail: undefined });
    state.now = Date.parse('2025-03-09T20:00:00Z');
    state.site = await server.addSite();
    await server.app.scheduler.runDue();
  });
  afterAll(() => Promise.all([server.close(), smtp.close()]));

  const mutate = async (query, variables, token?) =>
    (await server.graphql(query, { site: state.site.domain, ...variables }, token)).result;
  const tryCreate = (given?, token?) => mutate(REPORT_CREATE, { report: reportOf(given) }, token);
  const create = async (given?, token?) => (await tryCreate(given, token)).report;
  const update = (id, given?) => mutate(UPDATE, { id, report: reportOf(given) });
  const log = (selection?) => deliveries(server, state.site.domain, selection);
  const subjects = () => smtp.mails.map(({ subject }) => subject.split(' · ').at(-1));

  async function runAt(time) {
    state.now = typeof time === 'string' ? Date.parse(time) : time;
    await server.app.scheduler.runDue();
  }

  return { server, smtp, state, mutate, tryCreate, create, update, log, subjects, runAt };
}
