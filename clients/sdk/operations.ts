import { graphql } from './generated/index.ts';

export const userError = graphql(`
  fragment UserError on UserError {
    code
    message
    field
  }
`);

export const recordHits = graphql(`
  mutation RecordHits($site: String!, $hits: [HitInput!]!) {
    hitsRecord(site: $site, hits: $hits) {
      dropped {
        index
        reason
      }
      userErrors {
        ...UserError
      }
    }
  }
`);

export const fireHook = graphql(`
  mutation FireHook(
    $site: String!
    $hook: String!
    $visitor: ID
    $ip: String
    $userAgent: String
    $at: DateTime
  ) {
    hookFire(site: $site, hook: $hook, visitor: $visitor, ip: $ip, userAgent: $userAgent, at: $at) {
      goalIds
      userErrors {
        ...UserError
      }
    }
  }
`);

export const recordEvent = graphql(`
  mutation RecordEvent($site: String!, $event: EventInput!) {
    eventRecord(site: $site, event: $event) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export const updateCart = graphql(`
  mutation UpdateCart($site: String!, $cart: CartInput!) {
    cartUpdate(site: $site, cart: $cart) {
      userErrors {
        ...UserError
      }
    }
  }
`);

export const recordOrder = graphql(`
  mutation RecordOrder($site: String!, $order: OrderInput!) {
    orderRecord(site: $site, order: $order) {
      isOutdated
      userErrors {
        ...UserError
      }
    }
  }
`);
