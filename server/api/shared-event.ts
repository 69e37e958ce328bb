/**
 * What a subscription yields. Subscribers who are handed the same `update` for the same `audience`,
 * and who asked the same question, share one execution of it.
 */
export class SharedEvent<Value> {
  readonly update: { value: Value };
  /** It must differ between callers who could be given different answers. */
  readonly audience: string;

  constructor(update: { value: Value }, audience: string) {
    this.update = update;
    this.audience = audience;
  }
}
