import { IncomingMessage } from 'node:http';

const offersUpgrade = Symbol('offersUpgrade');

/**
 * Node hands every offer of another protocol to the `upgrade` listener. Some clients, such as
 * Java's, offer HTTP/2 with ordinary requests, so only an offer of WebSocket is let through.
 * Node 20 has no `shouldUpgradeCallback` to say so.
 */
export class Request extends IncomingMessage {
  declare [offersUpgrade]: boolean | null;

  get upgrade(): boolean {
    return this[offersUpgrade] === true && this.headers.upgrade?.toLowerCase() === 'websocket';
  }

  set upgrade(offered: boolean | null) {
    this[offersUpgrade] = offered;
  }
}
