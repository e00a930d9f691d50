// What a parent and its child say to each other: one line of JSON for each message.

import type { HostServices, ServiceFailure } from "../runtime/realm/services.js";
import type { ConsoleEntry, Job, Outcome, RealmSettings } from "./job.js";

/** The child's end of the channel. The standard streams stay free for Node's own last words. */
export const channelDescriptor = 3;

/** The part of the settings that is data. */
export type ChildSettings = Omit<
  RealmSettings,
  "modules" | "globals" | "allowedHosts" | "services" | "onConsole" | "onAudit"
>;

export interface ChildEntry extends Pick<
  Job,
  "entryId" | "sources" | "completion" | "compiled" | "keepsCompiled"
> {
  /** Present for a session's entry: the realm is kept for the next. */
  readonly session?: { readonly importerId: string };
}

export type Reply = { readonly type: "reply"; readonly id: number } & (
  { readonly value?: unknown } | { readonly failure: ServiceFailure }
);

/** The globals stand apart from the settings, so that one realm made ahead suits any. */
export type Task = { readonly settings: ChildSettings; readonly globals?: string } & (
  | { readonly type: "run"; readonly entry: ChildEntry }
  | { readonly type: "ask"; readonly extension: string; readonly request: string }
);

export type ParentMessage = Task | Reply | { readonly type: "interrupt" };

export type ChildMessage =
  | { readonly type: "ready" }
  /** The entry's graph is compiled, and the program is about to start. */
  | { readonly type: "executing"; readonly timing: Outcome["timing"] }
  | { readonly type: "console"; readonly entry: ConsoleEntry }
  | {
      readonly type: "call";
      readonly id: number;
      readonly service: keyof HostServices;
      readonly parameters: readonly unknown[];
    }
  /** `isHalted` means that the child stopped in the middle of a program, and can run no other. */
  | { readonly type: "done"; readonly outcome: Outcome; readonly isHalted?: boolean };

const lineFeed = 10;

/** Cuts a stream of bytes into lines. It keeps the chunks that it is given. */
export class LineReader {
  #partial: Buffer[] = [];

  read(chunk: Buffer, onLine: (line: string) => void): void {
    let start = 0;
    for (let end = chunk.indexOf(lineFeed); end !== -1; end = chunk.indexOf(lineFeed, start)) {
      const line =
        this.#partial.length === 0
          ? chunk.toString("utf8", start, end)
          : Buffer.concat([...this.#partial.splice(0), chunk.subarray(start, end)]).toString();
      start = end + 1;
      onLine(line);
    }
    if (start < chunk.length) this.#partial.push(chunk.subarray(start));
  }
}

export const isForSession = (task: Task): boolean =>
  task.type === "ask" || task.entry.session !== undefined;
