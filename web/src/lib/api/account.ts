import { graphql } from '$lib/generated';

export const accountQuery = graphql(`
  query Account {
    isSetupRequired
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

export const passwordChange = graphql(`
  mutation PasswordChange($currentPassword: String!, $newPassword: String!) {
    payload: passwordChange(currentPassword: $currentPassword, newPassword: $newPassword) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const passwordResetCreate = graphql(`
  mutation PasswordResetCreate($email: String!) {
    payload: passwordResetCreate(email: $email) {
      token
      userErrors {
        message
        field
      }
    }
  }
`);

export const passwordResetQuery = graphql(`
  query PasswordResetEmail($token: String!) {
    passwordResetEmail(token: $token)
  }
`);

export const passwordReset = graphql(`
  mutation PasswordReset($token: String!, $newPassword: String!) {
    payload: passwordReset(token: $token, newPassword: $newPassword) {
      userErrors {
        message
        field
      }
    }
  }
`);

export const invitationOfferQuery = graphql(`
  query InvitationOffer($token: String!) {
    viewer {
      email
    }
    invitationOffer(token: $token) {
      domain
      email
      role
      hasAccount
    }
  }
`);

export const invitationAccept = graphql(`
  mutation InvitationAccept($token: String!, $name: String, $password: String) {
    payload: invitationAccept(token: $token, name: $name, password: $password) {
      userErrors {
        message
        field
      }
    }
  }
`);
