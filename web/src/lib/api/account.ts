import { graphql } from '$lib/generated';

export const accountQuery = graphql(`
  query Account {
    setupRequired
    viewer {
      email
      name
      isOwner
    }
  }
`);

export const ownerCreate = graphql(`
  mutation OwnerCreate($token: String!, $account: AccountInput!) {
    payload: ownerCreate(token: $token, account: $account) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const userSignIn = graphql(`
  mutation UserSignIn($email: String!, $password: String!) {
    payload: userSignIn(email: $email, password: $password) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const userSignOut = graphql(`
  mutation UserSignOut {
    payload: userSignOut {
      userErrors {
        message
        field
      }
    }
  }
`);
