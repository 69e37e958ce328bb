/** The share link that is open. It is kept in memory, because a frame may have no cookies or storage. */
export const shareSession = $state<{ token: string | undefined; hasEnded: boolean }>({
  token: undefined,
  hasEnded: false,
});

/** With a token, the server ignores the cookie, so an admin sees what the link's readers do. */
export const shareAuthorization = (): Record<string, string> =>
  shareSession.token ? { authorization: `Bearer ${shareSession.token}` } : {};
