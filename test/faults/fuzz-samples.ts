// Small valid files of each kind, for the fuzzer to start from.
import { chrome } from '../support/hits.ts';
import { csvOf } from '../support/imports.ts';
import * as seller from '../support/seller-files.ts';

export const accessLog = (domain) =>
  [
    `192.0.2.1 - - [03/Mar/2025:10:00:00 +0100] "GET /a?utm_source=b HTTP/1.1" 200 512 "https://example.org/c" "${chrome()}"`,
    `2001:db8::1 - ann [03/Mar/2025:10:01:00 -0800] "GET https://${domain}/caf%C3%A9 HTTP/2.0" 304 -`,
    '',
  ].join('\n');

export const burstDump = `-- MySQL dump 10.13
CREATE TABLE \`wp_burst_statistics\` (\`ID\` int NOT NULL, \`page_url\` varchar(191), \`time\` int,
  \`uid\` varchar(64), \`time_on_page\` int, \`parameters\` text, \`session_id\` int, \`page_id\` int, PRIMARY KEY (\`ID\`));
INSERT INTO \`wp_burst_statistics\` VALUES (1,'/it\\'s/',1741000000,'ann',1500,'?utm_source=a',1,7),(2,'/b',1741000060,'ann',NULL,'',1,0);
INSERT INTO wp_burst_sessions (ID, referrer, browser_id, device_id, country_code) VALUES (1,'example.org',1,1,'NL');
INSERT INTO wp_burst_browsers (ID, name) VALUES (1,'Firefox');
INSERT INTO wp_burst_devices (ID, name) VALUES (1,'desktop');
INSERT INTO wp_burst_goals (ID, title, type, status, url, conversion_metric, date_created, date_start, date_end)
  VALUES (1,'Thanks','visits','inactive','/b','visitors',1740000000,1740000000,1742000000);
INSERT INTO wp_burst_goal_statistics (ID, statistic_id, goal_id) VALUES (1,2,1);
-- Dump completed
`;

const umamiEvent = (event_id, event_type, created_at) => ({
  session_id: 'ann',
  event_id,
  browser: 'chrome',
  os: 'iOS',
  device: 'mobile',
  country: 'NL',
  region: 'NL-NH',
  url_path: '/a',
  url_query: 'utm_source=b',
  referrer_domain: 'example.org',
  event_type,
  event_name: 'Play',
  created_at,
});

export const umamiExport = (run) => ({
  'website_event.csv': csvOf([
    umamiEvent(`view${run}`, 1, '2025-03-03 10:00:00'),
    umamiEvent(`play${run}`, 2, '2025-03-03 10:00:05'),
  ]),
  'event_data.csv': csvOf([
    {
      event_id: `play${run}`,
      data_key: 'a',
      string_value: '2.5',
      number_value: '2.5',
      data_type: 2,
    },
  ]),
});

export const sellerFiles = [
  seller.usTransactions(seller.usOrder),
  seller.csv(...seller.germanRows),
  seller.tabs(
    seller.settlementHeader,
    '77|2025-03-01 00:00:00 UTC|2025-03-15 00:00:00 UTC|20.00|USD|||||||||',
    '77|||||Order|111-1|Amazon.com|ItemPrice|Principal|20.00|2025-03-03 10:00:00 UTC|MUG|2',
  ),
  seller.tabs(
    seller.ordersHeader,
    '111-1|2025-03-03T10:00:00+00:00|Shipped|Amazon.com|Mug|MUG|B000000001|2|USD|20.00|1.60|4.00|1.00|Reno',
  ),
  seller.csv(seller.ledgerHeader, '03/2025|B000000001|MUG|Mug|SELLABLE|12|US'),
];
