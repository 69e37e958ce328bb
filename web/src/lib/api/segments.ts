import { graphql } from '$lib/generated';

export const segmentsQuery = graphql(`
  query Segments($domain: String!) {
    site(domain: $domain) {
      segments {
        id
        name
        filter
        isShared
      }
    }
  }
`);

export const segmentCreate = graphql(`
  mutation SegmentCreate($site: String!, $segment: SegmentInput!) {
    payload: segmentCreate(site: $site, segment: $segment) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const segmentUpdate = graphql(`
  mutation SegmentUpdate($site: String!, $id: ID!, $segment: SegmentInput!) {
    payload: segmentUpdate(site: $site, id: $id, segment: $segment) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const segmentDelete = graphql(`
  mutation SegmentDelete($site: String!, $id: ID!) {
    payload: segmentDelete(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);
