import { refresh } from './api';
import { sendFile, type Hints, type Outcome } from './send-file';

export interface Upload {
  id: number;
  file: File;
  hints: Hints;
  /** The part that has been sent, from 0 to 1. Undefined while it waits its turn. */
  progress?: number;
  outcome?: Outcome;
}

/** The files on their way to the server, which are sent one after another. */
export class Uploads {
  list = $state<Upload[]>([]);
  #site: () => string;
  #onadd: () => void;
  #count = 0;
  #queue = Promise.resolve();

  constructor(site: () => string, onadd: () => void) {
    this.#onadd = onadd;
    this.#site = site;
  }

  get isBusy(): boolean {
    return this.list.some(({ outcome }) => !outcome);
  }

  /** The imports that were made here. */
  get importIds(): string[] {
    return this.list.flatMap(({ outcome }) =>
      outcome?.kind === 'imported' ? outcome.importId : [],
    );
  }

  add(files: File[]): void {
    this.#onadd();
    const start = this.list.length;
    this.list.push(...files.map((file) => ({ id: ++this.#count, file, hints: {} })));
    for (const upload of this.list.slice(start)) this.send(upload);
  }

  /** Also sends a file again, with the answer to what it left open. */
  send(upload: Upload, answer: Hints = {}): void {
    const site = this.#site();
    upload.hints = { ...upload.hints, ...answer };
    upload.outcome = upload.progress = undefined;
    this.#queue = this.#queue.then(async () => {
      upload.progress = 0;
      const onprogress = (part: number) => (upload.progress = part);
      upload.outcome = await sendFile(site, upload.file, upload.hints, onprogress);
      if (!this.isBusy) void refresh();
    });
  }

  dismiss({ id }: Upload): void {
    this.list = this.list.filter((upload) => upload.id !== id);
  }
}
