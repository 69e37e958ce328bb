import { simpleParser } from 'mailparser';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer, text } from 'node:stream/consumers';
import { SMTPServer } from 'smtp-server';

export const smtpError = (responseCode, message) =>
  Object.assign(new Error(message), { responseCode });

/** A real SMTP server on loopback. `steps` may throw an `smtpError`, or never resolve. */
export async function startSmtp(options = {}) {
  const mails = [];
  const steps = { onRecipient: undefined, onMail: undefined };
  const answer = (work, done) => void work().then(() => done(), done);

  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _session, done) =>
      answer(async () => steps.onRecipient?.(address), done),
    onData: (stream, { envelope }, done) =>
      answer(async () => {
        const raw = await buffer(stream);
        const recipients = envelope.rcptTo.map(({ address }) => address);
        const mail = { ...(await simpleParser(raw)), raw: raw.toString(), recipients };
        mails.push(mail);
        await steps.onMail?.(mail);
      }, done),
    ...options,
  });
  // A client that is killed resets its connection.
  server.on('error', () => undefined);
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    mails,
    steps,
    env: {
      FOOTFALL_SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`,
      FOOTFALL_MAIL_FROM: 'Footfall <stats@example.com>',
      FOOTFALL_URL: 'http://stats.example.com',
    },
    /** The addresses of all mails that arrived whole, in order. */
    addresses: () => mails.flatMap(({ recipients }) => recipients),
    hangUp() {
      for (const connection of server.connections) connection.close();
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}

/** A telemetry receiver on loopback. `answers` holds a status, a body and headers by path. */
export async function startReceiver() {
  const requests = [];
  const answers = {};
  const server = createServer(async (request, response) => {
    const { method, url: path, headers } = request;
    requests.push({ method, path, headers, body: await text(request) });
    const [status, body, answerHeaders] = answers[path] ?? [200, '{"message":"Thanks"}'];
    if (status === 'hang up') return request.socket.destroy();
    response.writeHead(status, answerHeaders).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    requests,
    answers,
    url: `http://127.0.0.1:${server.address().port}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

const ERRORS = 'userErrors { code field message }';

export const REPORT_CREATE = `mutation ($site: String!, $report: EmailReportInput!) {
  result: emailReportCreate(site: $site, report: $report) { report { id nextSendAt } ${ERRORS} }
}`;

export const TELEMETRY_UPDATE = `mutation ($settings: TelemetrySettingsInput!) {
  result: telemetryUpdate(settings: $settings) { ${ERRORS} }
}`;

export const reportOf = (given = {}) => ({
  name: 'Figures',
  frequency: 'DAILY',
  blocks: ['SUMMARY'],
  recipients: ['a@example.com'],
  ...given,
});

/** Oldest first. */
export async function deliveries(server, domain, selection = 'email status attempts') {
  const { site } = await server.graphql(
    `query ($domain: String!) { site(domain: $domain) { emailDeliveries { nodes { ${selection} } } } }`,
    { domain },
  );
  return site.emailDeliveries.nodes.toReversed();
}
