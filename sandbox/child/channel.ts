// The child's side of the conversation. It is synchronous, so that a host function
// is synchronous in the program, and what was printed survives a kill.

import type { ServiceFailure } from "../../runtime/realm/services.js";
import { constants } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import { lineOf, MessageReader } from "../lines.js";
import {
  channelDescriptor,
  type ChildMessage,
  type HostMessage,
  type Reply,
  type Turn,
} from "../protocol.js";

/** What a host's service threw. */
export class ServiceError extends Error {
  readonly fields: ServiceFailure["fields"];

  constructor({ name, message, fields }: ServiceFailure) {
    super(message);
    this.name = name;
    this.fields = fields;
  }
}

/** Runs a read or a write. Any failure but a signal's means that the host is gone. */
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
  readonly #reader = new MessageReader((message: HostMessage) => this.#receive(message));
  readonly #inbox: HostMessage[] = [];
  /** What the host has asked this child to keep, by key. */
  readonly #kept = new Map<number, Reply>();

  send(message: ChildMessage): void {
    const line = lineOf(message);
    const size = Buffer.byteLength(line);
    // The host has to make one string of it.
    if (size > constants.MAX_STRING_LENGTH) throw new RangeError("Invalid string length");
    let sent = transfer(() => writeSync(channelDescriptor, line));
    if (sent === size) return;
    const bytes = Buffer.from(line);
    while (sent < size) sent += transfer(() => writeSync(channelDescriptor, bytes, sent));
  }

  /** Whatever comes before it belongs to a turn that is over. */
  nextTurn(): Turn | Extract<HostMessage, { type: "drop" }> {
    for (;;) {
      const message = this.#take(() => true);
      if ("realm" in message) return message;
    }
  }

  /** To the last call. Null if the host interrupts instead. */
  awaitReply(): Reply | null {
    const message = this.#take(({ type }) => type !== "drop");
    return message.type === "reply" ? message : null;
  }

  #take(isWanted: (message: HostMessage) => boolean): HostMessage {
    for (let index = 0; ; index++) {
      while (index === this.#inbox.length) this.#read();
      if (isWanted(this.#inbox[index])) return this.#inbox.splice(index, 1)[0];
    }
  }

  #receive(message: HostMessage): void {
    if (message.type === "forget") return this.#kept.clear();
    if (message.type === "reply" && message.keepAs !== undefined)
      this.#kept.set(message.keepAs, message);
    this.#inbox.push(
      message.type === "recall" ? { type: "reply", ...this.#kept.get(message.key) } : message,
    );
  }

  #read(): void {
    const length = transfer(() =>
      readSync(channelDescriptor, this.#buffer, 0, this.#buffer.length, null),
    );
    if (length === 0) process.exit(0);
    this.#reader.read(this.#buffer.subarray(0, length));
  }
}
