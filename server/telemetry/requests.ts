// The only two requests that telemetry makes.
import { randomInt } from 'node:crypto';
import { z } from 'zod';
import { messageOf } from '../shared/errors.ts';
import { limits } from '../shared/limits.ts';
import type { TelemetryPayload } from './payload.ts';

const MESSAGE_LENGTH = 500;

export interface Answer {
  success: boolean;
  /** Null when no answer came. */
  statusCode: number | null;
  message: string;
  data: unknown;
  endpoint: string;
}

/** Empty for a body that is too large. */
async function readText({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  // A dependency brings in the DOM's types, in which a stream cannot be iterated.
  for await (const chunk of (body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    if ((bytes += chunk.length) > limits.telemetryAnswerBytes) return '';
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** `disabled` stops a send, and a percentage lets that share through. All else lets it through. */
export async function passesKillSwitch(url: string): Promise<boolean> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(limits.telemetryTime) });
    const word = (await readText(response)).trim().toLowerCase();
    if (!response.ok) return true;
    return /^\d{1,3}$/.test(word) ? randomInt(100) < Number(word) : word !== 'disabled';
  } catch {
    return true;
  }
}

export async function post(
  payload: TelemetryPayload,
  { endpoint, signature }: { endpoint: string; signature: string },
): Promise<Answer> {
  let response: Response;
  try {
    response = await fetch(endpoint, {
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        Accept: 'application/json',
        HTTP_X_BURST_SIGNATURE: signature,
      },
      body: JSON.stringify(payload),
      // The owner agreed to this address, and not to wherever it may point.
      redirect: 'manual',
      signal: AbortSignal.timeout(limits.telemetryTime),
    });
  } catch (error) {
    const cause = messageOf((error as Error).cause ?? '') || messageOf(error);
    return { success: false, statusCode: null, message: cause, data: null, endpoint };
  }

  const { ok: success, status: statusCode } = response;
  const data = await readText(response)
    .then((text): unknown => JSON.parse(text))
    .catch(() => null);
  const said = z.object({ message: z.string() }).safeParse(data).data?.message;
  const message = said
    ?.replace(/\p{Cc}+/gu, ' ')
    .slice(0, MESSAGE_LENGTH)
    .toWellFormed();
  return { success, statusCode, message: message || `HTTP ${statusCode}`, data, endpoint };
}
