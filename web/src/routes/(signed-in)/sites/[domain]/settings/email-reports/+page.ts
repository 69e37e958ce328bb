import { emailDeliveriesQuery, emailReportsQuery } from '$lib/api/email-reports';
import { loadSite } from '$lib/api/load-query';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const after = event.url.searchParams.get('after');
  const [site, logged] = await Promise.all([
    loadSite(event, emailReportsQuery, { domain }),
    loadSite(event, emailDeliveriesQuery, { domain, after }),
  ]);
  return { ...site, log: logged.emailDeliveries, isNewestLog: after === null };
};
