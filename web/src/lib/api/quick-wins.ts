import { graphql } from '$lib/generated';

export const quickWinsQuery = graphql(`
  query QuickWins($domain: String!) {
    site(domain: $domain) {
      quickWins {
        dataSince
        readyAt
        isReady
        evaluatedAt
        raised {
          rule
        }
        rules {
          rule
          title
          explanation
          recommendation
          url
          priority
          outcome
          state
          snoozedUntil
          unit
          value
          low
          high
          firesWhen
          threshold
          defaultThreshold
          sampleSize
          minimumSample
          sampleOf
          link {
            tab
            filter
            range {
              from
              to
            }
          }
        }
      }
    }
  }
`);

export const quickWinsEvaluate = graphql(`
  mutation QuickWinsEvaluate($site: String!) {
    payload: quickWinsEvaluate(site: $site) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const quickWinDismiss = graphql(`
  mutation QuickWinDismiss($site: String!, $rule: String!) {
    payload: quickWinDismiss(site: $site, rule: $rule) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const quickWinSnooze = graphql(`
  mutation QuickWinSnooze($site: String!, $rule: String!, $days: Int!) {
    payload: quickWinSnooze(site: $site, rule: $rule, days: $days) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const quickWinRestore = graphql(`
  mutation QuickWinRestore($site: String!, $rule: String!) {
    payload: quickWinRestore(site: $site, rule: $rule) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const quickWinThresholdSet = graphql(`
  mutation QuickWinThresholdSet($site: String!, $rule: String!, $threshold: Float) {
    payload: quickWinThresholdSet(site: $site, rule: $rule, threshold: $threshold) {
      userErrors {
        message
        field
      }
    }
  }
`);
