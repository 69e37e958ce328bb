import { graphql } from '$lib/generated';

export const membersQuery = graphql(`
  query Members($domain: String!, $after: String) {
    site(domain: $domain) {
      members(first: 100, after: $after) {
        nodes {
          id
          user {
            email
            name
          }
          role
          salesGrant
          marketplaceGrant
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const memberUpdate = graphql(`
  mutation MemberUpdate(
    $site: String!
    $id: ID!
    $role: Role!
    $salesGrant: Boolean
    $marketplaceGrant: Boolean
  ) {
    payload: memberUpdate(
      site: $site
      id: $id
      role: $role
      salesGrant: $salesGrant
      marketplaceGrant: $marketplaceGrant
    ) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const memberRemove = graphql(`
  mutation MemberRemove($site: String!, $id: ID!) {
    payload: memberRemove(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const invitationsQuery = graphql(`
  query Invitations($domain: String!, $after: String) {
    site(domain: $domain) {
      invitations(first: 100, after: $after) {
        nodes {
          id
          email
          expiresAt
          role
          salesGrant
          marketplaceGrant
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const invitationCreate = graphql(`
  mutation InvitationCreate($site: String!, $invitation: InvitationInput!) {
    payload: invitationCreate(site: $site, invitation: $invitation) {
      token
      invitation {
        id
        email
      }
      userErrors {
        message
        field
      }
    }
  }
`);

export const invitationRevoke = graphql(`
  mutation InvitationRevoke($site: String!, $id: ID!) {
    payload: invitationRevoke(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const keysQuery = graphql(`
  query Keys($domain: String!, $after: String) {
    site(domain: $domain) {
      keys(first: 100, after: $after) {
        nodes {
          id
          name
          prefix
          createdAt
          revokedAt
          role
          salesGrant
          marketplaceGrant
        }
        pageInfo {
          hasNextPage
          endCursor
        }
      }
    }
  }
`);

export const keyCreate = graphql(`
  mutation KeyCreate($site: String!, $key: KeyInput!) {
    payload: keyCreate(site: $site, key: $key) {
      token
      key {
        id
        name
      }
      userErrors {
        message
        field
      }
    }
  }
`);

export const keyRevoke = graphql(`
  mutation KeyRevoke($site: String!, $id: ID!) {
    payload: keyRevoke(site: $site, id: $id) {
      userErrors {
        message
        field
      }
    }
  }
`);
