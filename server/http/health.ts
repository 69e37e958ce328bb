import type { App } from '../app.ts';
import { sendJson, type Handler } from './exchange.ts';

/** `GET /health`. Without the column store it still answers 200, so that hits keep coming. */
export const healthRoute =
  ({ columns, projector }: App): Handler =>
  async (_request, response) => {
    if (!columns.isUp()) return sendJson(response, 200, { status: 'collecting' });
    if (await projector.isReady()) return sendJson(response, 200, { status: 'ready' });
    sendJson(response, 503, { status: 'rebuilding' }, { 'retry-after': '1' });
  };
