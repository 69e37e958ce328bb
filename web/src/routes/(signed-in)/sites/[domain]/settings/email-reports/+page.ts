import { emailDeliveriesQuery, emailReportsQuery } from '$lib/api/email-reports';
import { loadQuery } from '$lib/api/load-query';
import { error } from '@sveltejs/kit';
import type { PageLoad } from './$types';

export const load: PageLoad = async (event) => {
  const { domain } = event.params;
  const after = event.url.searchParams.get('after');
  const [{ site }, { site: logged }] = await Promise.all([
    loadQuery(event, emailReportsQuery, { domain }),
    loadQuery(event, emailDeliveriesQuery, { domain, after }),
  ]);
  if (!site || !logged) error(404, `You have no site called ${domain}.`);
  return { ...site, log: logged.emailDeliveries, isNewestLog: after === null };
};
