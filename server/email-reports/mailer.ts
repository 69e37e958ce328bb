import { Readable } from 'node:stream';
import { createTransport, type NodemailerError, type SendMailOptions } from 'nodemailer';
import { MINUTE, SECOND } from '../shared/clock.ts';
import type { MailConfig } from '../shared/config.ts';
import { messageOf } from '../shared/errors.ts';

export interface Mail {
  to: string;
  subject: string;
  html: string;
  text: string;
  unsubscribeUrl: string | undefined;
}

export type Outcome =
  | { result: 'accepted' }
  /** `unknown`: the server got the whole mail and never answered. */
  | { result: 'deferred' | 'refused' | 'unknown'; error: string };

export interface Mailer {
  /**
   * A server can deliver a mail only once it has the line that ends it. `beforeLastLine` runs just
   * before that is written, and the mail is abandoned if it throws.
   */
  send(mail: Mail, beforeLastLine: () => Promise<void>): Promise<Outcome>;
}

function messageFor({ to, unsubscribeUrl, ...content }: Mail, from: string): SendMailOptions {
  const unsubscribing = unsubscribeUrl && {
    // Prepared, so that it is not folded: some providers overlook a folded one.
    'List-Unsubscribe': { prepared: true, value: `<${unsubscribeUrl}>` },
    'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
  };
  return {
    ...content,
    from,
    to: { name: '', address: to },
    headers: { 'Auto-Submitted': 'auto-generated', ...unsubscribing },
  };
}

function outcomeOf(failure: unknown, isHandedOver: boolean): Outcome {
  const { responseCode, command } = failure as NodemailerError;
  const error = messageOf(failure);
  const isAboutThisMail = command === 'RCPT TO' || command === 'DATA';
  if (!responseCode) return { result: isHandedOver ? 'unknown' : 'deferred', error };
  // A refused password or sender is final to SMTP, but the operator can put it right in time.
  return { result: isAboutThisMail && responseCode >= 500 ? 'refused' : 'deferred', error };
}

export function createMailer({ smtpUrl, from }: MailConfig): Mailer {
  // What the URL's query sets comes first.
  const options = {
    url: smtpUrl,
    requireTLS: new URL(smtpUrl).password !== '',
    connectionTimeout: 15 * SECOND,
    greetingTimeout: 30 * SECOND,
    socketTimeout: 2 * MINUTE,
  };

  return {
    async send(mail, beforeLastLine) {
      let noting: Promise<void> | undefined;
      let isHandedOver = false;
      // Nodemailer starts to read this once the server has accepted the envelope.
      async function* holdingTheEnd(message: Readable): AsyncGenerator<Buffer> {
        yield* message as AsyncIterable<Buffer>;
        await (noting = beforeLastLine());
        isHandedOver = true;
      }

      const transport = createTransport(options).use('stream', ({ message }, done) => {
        message.processFunc((input) => Readable.from(holdingTheEnd(input), { objectMode: false }));
        done();
      });
      try {
        await transport.sendMail(messageFor(mail, from));
        return { result: 'accepted' };
      } catch (failure) {
        const outcome = outcomeOf(failure, isHandedOver);
        // Its write must not land after that of the outcome.
        await Promise.allSettled([noting]);
        return outcome;
      } finally {
        transport.close();
      }
    },
  };
}
