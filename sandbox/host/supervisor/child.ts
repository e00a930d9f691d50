import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import {
  channelDescriptor,
  LineReader,
  type ChildMessage,
  type ParentMessage,
} from "../../protocol.js";
import { launchChild, launchGuardian } from "./launch.js";
import type { Profile } from "./profile.js";

/** How a child came to its end. */
export interface Death {
  /** The signal, the exit status, or why it could not start. */
  readonly cause: string;
  /** The end of what Node wrote to standard error. */
  readonly lastWords: string;
}

export interface ChildListener {
  onMessage(message: ChildMessage): void;
  onDeath(death: Death): void;
}

const lastWordsLength = 32 * 1024;
const ignore = (): void => {};

const closingOf = (process: ChildProcess): Promise<string> =>
  new Promise((resolve) => {
    process.on("error", ({ message }) => resolve(message));
    process.on("close", (status, signal) => resolve(signal ?? `exit status ${status}`));
  });

/** The parent's handle on one child process. It keeps the host alive only while it is heard. */
export class Child {
  readonly profile: Profile;
  /** Settles when the process and its guardian are gone. */
  readonly gone: Promise<void>;
  readonly #process: ChildProcess;
  readonly #guardian: ChildProcess | null;
  readonly #channel: Socket | undefined;
  #listener: ChildListener | null = null;
  #isReady = false;
  #isUsable = true;
  #lastWords = "";

  constructor(profile: Profile, launched = launchChild(profile)) {
    this.profile = profile;
    this.#process = launched;
    const { pid, stdio, stderr } = this.#process;
    this.#guardian = pid === undefined ? null : launchGuardian(pid);
    this.#process.on("exit", () => {
      this.#isUsable = false;
      this.#guardian?.kill("SIGKILL");
      this.#channel?.resume();
    });

    // A process that could not start, for want of descriptors, has no streams.
    this.#channel = stdio?.[channelDescriptor] as Socket | undefined;
    const lines = new LineReader();
    const onLine = (line: string): void => this.#receive(JSON.parse(line));
    this.#channel?.on("data", (chunk: Buffer) => lines.read(chunk, onLine)).on("error", ignore);
    stderr?.on("data", (chunk: Buffer) => {
      this.#lastWords = (this.#lastWords + chunk.toString()).slice(-lastWordsLength);
    });

    const died = closingOf(this.#process).then((cause) => {
      this.#isUsable = false;
      this.#listener?.onDeath({ cause, lastWords: this.#lastWords });
    });
    this.gone = Promise.all([died, this.#guardian && closingOf(this.#guardian)]).then(ignore);
    this.#holdHost(false);
  }

  get processId(): number | undefined {
    return this.#process.pid;
  }

  get isReady(): boolean {
    return this.#isReady;
  }

  get isUsable(): boolean {
    return this.#isUsable;
  }

  listen(listener: ChildListener | null): void {
    this.#listener = listener;
    if (this.#isUsable) this.#holdHost(listener !== null);
  }

  send(message: ParentMessage): void {
    this.#channel?.write(`${JSON.stringify(message)}\n`);
  }

  /** The child then blocks as soon as the channel is full. */
  pauseUntil(resumption: Promise<unknown>): void {
    if (!this.#isUsable || this.#channel?.isPaused()) return;
    this.#channel?.pause();
    const resume = (): void => void this.#channel?.resume();
    resumption.then(resume, resume);
  }

  /** Stops the JavaScript that a session is running. On Windows it ends the child. */
  interrupt(): void {
    this.#process.kill("SIGINT");
  }

  /** What the child has sent is still delivered. */
  kill(): Promise<void> {
    this.#isUsable = false;
    this.#holdHost(true);
    this.#process.kill("SIGKILL");
    return this.gone;
  }

  #receive(message: ChildMessage): void {
    if (message.type === "ready") this.#isReady = true;
    this.#listener?.onMessage(message);
  }

  #holdHost(isHeld: boolean): void {
    const stderr = this.#process.stderr as Socket | null;
    for (const handle of [this.#process, this.#guardian, this.#channel, stderr]) {
      if (isHeld) handle?.ref();
      else handle?.unref();
    }
  }
}
