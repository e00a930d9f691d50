/** Collects rejections that nothing handled. The reasons are a program's, so none is ever read. */
export class Rejections {
  readonly #unhandled = new Map<unknown, unknown>();

  constructor() {
    process.on("unhandledRejection", (reason, promise) => this.#unhandled.set(promise, reason));
  }

  /** Node announces them between turns of the event loop, of which a run has only this one. */
  async take(): Promise<unknown[]> {
    await new Promise((resolve) => setImmediate(resolve));
    const reasons = [...this.#unhandled.values()];
    this.#unhandled.clear();
    return reasons;
  }
}
