/** The reason of each rejected promise that nothing has handled. They are a program's, so none is ever read. */
export type Unhandled = Map<unknown, unknown>;

/** Node announces rejections between turns of its event loop, so one passes after each run's turn. */
export class Rejections {
  #collector: Unhandled | null = null;

  constructor() {
    process.on("unhandledRejection", (reason, promise) => this.#collector?.set(promise, reason));
    process.on("rejectionHandled", (promise) => this.#collector?.delete(promise));
  }

  async collectInto(unhandled: Unhandled): Promise<void> {
    this.#collector = unhandled;
    await new Promise((resolve) => setImmediate(resolve));
    this.#collector = null;
  }
}
