import { may } from '../api/caller.ts';
import type { App } from '../app.ts';
import { noticePage } from '../email-reports/content/pages.ts';
import { createContext } from '../graphql/context.ts';
import { Refusal } from '../shared/errors.ts';
import { rowId } from '../shared/row-id.ts';
import { queryOf, type Handler } from './exchange.ts';
import { sendPage } from './send-page.ts';

const TITLE = 'No preview';

/** A page of its own, because the dashboard's policy forbids the inline styles of a mail. */
export function emailPreviewRoute(app: App): Handler {
  return async (request, response) => {
    try {
      const { authorization } = request.headers;
      const context = await createContext(app, { request, authorization });
      const report = await app.database.emailReport.findUnique({
        where: { id: rowId(queryOf(request).get('report') ?? '') },
        include: { site: true },
      });
      if (!report || !may(context.caller, report.siteId, 'manage')) {
        const text = "There is no such report, or you are not signed in as its site's admin.";
        return sendPage(response, 404, noticePage(TITLE, text));
      }
      sendPage(response, 200, (await app.emailReports.preview(report, context)).html);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      sendPage(response, 503, noticePage(TITLE, error.message));
    }
  };
}
