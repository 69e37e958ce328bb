import { graphql } from '$lib/generated';

export const emailReportsQuery = graphql(`
  query EmailReports($domain: String!) {
    site(domain: $domain) {
      canSendEmail
      emailReports {
        id
        name
        frequency
        hour
        blocks
        isPaused
        nextSendAt
        previewPath
        recipients {
          email
          unsubscribedAt
        }
      }
    }
  }
`);

export const emailDeliveriesQuery = graphql(`
  query EmailDeliveries($domain: String!, $after: String) {
    site(domain: $domain) {
      emailDeliveries(first: 20, after: $after) {
        nodes {
          id
          reportName
          email
          from
          to
          isTest
          status
          error
          createdAt
          sentAt
          nextAttemptAt
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const emailReportCreate = graphql(`
  mutation EmailReportCreate($site: String!, $report: EmailReportInput!) {
    payload: emailReportCreate(site: $site, report: $report) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const emailReportUpdate = graphql(`
  mutation EmailReportUpdate($site: String!, $id: ID!, $report: EmailReportInput!) {
    payload: emailReportUpdate(site: $site, id: $id, report: $report) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const emailReportDelete = graphql(`
  mutation EmailReportDelete($site: String!, $id: ID!) {
    payload: emailReportDelete(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const emailReportTest = graphql(`
  mutation EmailReportTest($site: String!, $id: ID!, $to: String!) {
    payload: emailReportTest(site: $site, id: $id, to: $to) {
      delivery {
        error
      }
      userErrors {
        message
        field
      }
    }
  }
`);
