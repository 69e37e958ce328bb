import { DAY, isoDay } from '../shared/clock.ts';

export interface Example {
  query: string;
  variables?: object;
}

/** GraphiQL's tabs. The reports read the caller's first site, so they run without being edited. */
export function examples(now: number): Example[] {
  const range = { from: isoDay(now - 29 * DAY), to: isoDay(now) };
  return [
    {
      query: `# Sign in to the dashboard first, or put a key under Headers:
#   { "Authorization": "Bearer ffk_..." }
query Sites {
  viewer {
    email
  }
  sites {
    nodes {
      domain
      timezone
      role
    }
  }
}
`,
    },
    {
      query: `# The range is under Variables. To choose a site, use site(domain: "example.com").
query Totals($range: DateRange!) {
  sites(first: 1) {
    nodes {
      domain
      stats(range: $range) {
        totals {
          ...Headline
        }
        previous {
          totals {
            ...Headline
          }
        }
      }
    }
  }
}

fragment Headline on Metrics {
  visitors
  pageviews
  bounceRate
  avgTimeOnPage
}
`,
      variables: { range },
    },
    {
      query: `query VisitorsByDay($range: DateRange!) {
  sites(first: 1) {
    nodes {
      stats(range: $range) {
        series(interval: DAY) {
          start
          metrics {
            visitors
          }
        }
      }
    }
  }
}
`,
      variables: { range },
    },
    {
      query: `# In a filter, "/a*" means starts with, and "!/a" means is not.
query TopPages($range: DateRange!) {
  sites(first: 1) {
    nodes {
      stats(range: $range, filter: { pageUrl: ["!/admin*"] }) {
        breakdown(by: [PAGE_URL], first: 10) {
          nodes {
            keys
            metrics {
              pageviews
              visitors
            }
          }
        }
      }
    }
  }
}
`,
      variables: { range },
    },
    {
      query: `# Records a real pageview. Put your site under Variables. The same id counts only once.
mutation RecordHit($site: String!, $hit: HitInput!) {
  hitsRecord(site: $site, hits: [$hit]) {
    userErrors {
      field
      message
    }
  }
}
`,
      variables: {
        site: 'example.com',
        hit: { id: 'example-hit', url: 'https://example.com/hello', visitor: 'example-visitor' },
      },
    },
  ];
}
