// The child's side of the conversation. It is synchronous, so that a host function
// is synchronous in the program, and what was printed survives a kill.

import type { HostServices, ServiceFailure } from "../../runtime/realm/services.js";
import { constants } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import {
  channelDescriptor,
  LineReader,
  type ChildMessage,
  type Task,
  type ParentMessage,
  type Reply,
} from "../protocol.js";

/** What a parent's service threw. */
export class ServiceError extends Error {
  readonly fields: ServiceFailure["fields"];

  constructor({ name, message, fields }: ServiceFailure) {
    super(message);
    this.name = name;
    this.fields = fields;
  }
}

/** Runs a read or a write. Any failure but a signal's means that the parent is gone. */
const transfer = (operation: () => number): number => {
  for (;;) {
    try {
      return operation();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      if (code !== "EINTR" && code !== "EAGAIN") process.exit(0);
    }
  }
};

export class Channel {
  readonly #buffer = Buffer.allocUnsafe(64 * 1024);
  readonly #lines = new LineReader();
  readonly #inbox: ParentMessage[] = [];
  #lastId = 0;

  send(message: ChildMessage): void {
    const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
    // The parent has to make one string of it.
    if (bytes.length > constants.MAX_STRING_LENGTH) throw new RangeError("Invalid string length");
    let sent = 0;
    while (sent < bytes.length) sent += transfer(() => writeSync(channelDescriptor, bytes, sent));
  }

  /** Whatever comes before it belongs to a run that is over. */
  nextTask(): Task {
    for (;;) {
      const message = this.#take(() => true);
      if (message.type === "run" || message.type === "ask") return message;
    }
  }

  /** Gives the id that the reply will have. */
  request(service: keyof HostServices, parameters: readonly unknown[]): number {
    const id = ++this.#lastId;
    this.send({ type: "call", id, service, parameters });
    return id;
  }

  /** Waits for one reply, or for any. Null if the parent interrupts instead. */
  awaitReply(id?: number): Reply | null {
    const message = this.#take(
      (candidate) => candidate.type !== "reply" || id === undefined || candidate.id === id,
    );
    return message.type === "reply" ? message : null;
  }

  #take(isWanted: (message: ParentMessage) => boolean): ParentMessage {
    for (let index = 0; ; index++) {
      while (index === this.#inbox.length) this.#read();
      if (isWanted(this.#inbox[index])) return this.#inbox.splice(index, 1)[0];
    }
  }

  #read(): void {
    const length = transfer(() => readSync(channelDescriptor, this.#buffer));
    if (length === 0) process.exit(0);
    const chunk = Buffer.from(this.#buffer.subarray(0, length));
    this.#lines.read(chunk, (line) => this.#inbox.push(JSON.parse(line)));
  }
}
