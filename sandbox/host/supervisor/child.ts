import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { channelDescriptor, type ChildMessage, type HostMessage } from "../../protocol.js";
import { lineOf, MessageReader } from "../../lines.js";
import type { Executable } from "./executable.js";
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

/** The host's handle on one child process. */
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

  constructor(
    profile: Profile,
    executable: Executable,
    launched = launchChild(profile, executable),
  ) {
    this.profile = profile;
    this.#process = launched;
    const { pid, stdio, stderr } = this.#process;
    this.#guardian = pid === undefined ? null : launchGuardian(pid, executable);
    this.#process.on("exit", () => {
      this.#isUsable = false;
      this.#guardian?.kill("SIGKILL");
      this.#channel?.resume();
    });

    // A process that could not start, for want of descriptors, has no streams.
    this.#channel = stdio?.[channelDescriptor] as Socket | undefined;
    const reader = new MessageReader((message: ChildMessage) => this.#receive(message));
    this.#channel?.on("data", (chunk: Buffer) => reader.read(chunk)).on("error", ignore);
    stderr?.on("data", (chunk: Buffer) => {
      this.#lastWords = (this.#lastWords + chunk.toString()).slice(-lastWordsLength);
    });

    const died = closingOf(this.#process).then((cause) => {
      this.#isUsable = false;
      this.#listener?.onDeath({ cause, lastWords: this.#lastWords });
    });
    this.gone = Promise.all([died, this.#guardian && closingOf(this.#guardian)]).then(ignore);
    this.holdHost(false);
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

  listen(listener: ChildListener): void {
    this.#listener = listener;
  }

  /** Whether the child keeps its host alive. One that is being killed always does. */
  holdHost(isHeld: boolean): void {
    if (!isHeld && !this.#isUsable) return;
    const stderr = this.#process.stderr as Socket | null;
    for (const handle of [this.#process, this.#guardian, this.#channel, stderr]) {
      if (isHeld) handle?.ref();
      else handle?.unref();
    }
  }

  /** Gives the length of the message. */
  send(message: HostMessage): number {
    const line = lineOf(message);
    this.#channel?.write(line);
    return line.length;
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
    this.holdHost(true);
    this.#isUsable = false;
    this.#process.kill("SIGKILL");
    return this.gone;
  }

  #receive(message: ChildMessage): void {
    if (message.type === "ready") this.#isReady = true;
    this.#listener?.onMessage(message);
  }
}
