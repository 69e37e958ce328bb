import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Context } from '../api/builder.ts';
import type { App } from '../app.ts';
import { isHttps, mayUseCookie, readSignInCookie, signInCookie } from './sign-in-cookie.ts';

/** How an operation reached the server. */
export interface Transport {
  request: IncomingMessage;
  authorization: string | undefined;
  /** Absent on a WebSocket. */
  response?: ServerResponse;
}

/** Runs for each operation, also on a WebSocket, so a revoked key stops working at once. */
export async function createContext(app: App, transport: Transport): Promise<Context> {
  const { request, response, authorization } = transport;
  const { publicUrl } = app.config;
  const trusted = mayUseCookie(request, publicUrl);
  const signInToken = trusted ? readSignInCookie(request) : undefined;

  const context: Context = {
    caller: await app.access.authenticate({ authorization, signInToken }),
    clientIp: app.clientIp(request),
  };
  if (trusted && response) {
    context.setSignInCookie = (signIn) => {
      const lifetime = signIn ? signIn.expiresAt.getTime() - app.clock.now() : 0;
      const cookie = signInCookie(signIn?.token ?? '', lifetime, isHttps(request, publicUrl));
      response.setHeader('Set-Cookie', cookie);
    };
  }
  return context;
}
