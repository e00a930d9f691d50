import { isDeepStrictEqual } from "node:util";
import type { Answer, ClockReadings, HostCall, ImportCall, Reply } from "../../protocol.js";
import type { Entry } from "./entries.js";

export interface SettledCall {
  readonly id: number;
  readonly answer: Answer;
}

const keyOf = ({ service, parameters }: ImportCall): string =>
  JSON.stringify([service, parameters]);

/** What a new realm has to be told, and to ask, to become the one that a journal describes. */
export class Replay {
  readonly answers: SettledCall[] = [];
  readonly readings = { wall: [] as number[], elapsed: [] as number[] } satisfies ClockReadings;
  /** How many console calls the host has heard of. */
  printed = 0;
  readonly #calls: HostCall[] = [];
  readonly #replies = new Map<number, Reply>();
  /** Not in one order with the calls, since a prepared script asks for none of its own. */
  readonly #imports = new Map<string, Reply[]>();
  #made = 0;

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) this.#read(entry);
  }

  /** The call that the realm has to make next. Undefined once it has made them all. */
  get expected(): HostCall | undefined {
    return this.#calls.at(this.#made);
  }

  /** Whether `call` is the expected one. Its place may differ from one backend to another. */
  advance({ service, parameters, blocks }: HostCall): boolean {
    const expected = this.#calls[this.#made++];
    return (
      expected.service === service &&
      expected.blocks === blocks &&
      isDeepStrictEqual(expected.parameters, parameters)
    );
  }

  takeReply(id: number): Reply | undefined {
    const reply = this.#replies.get(id);
    this.#replies.delete(id);
    return reply;
  }

  /** For a call that was in flight when this replay began. */
  addReply(id: number, reply: Reply): void {
    this.#replies.set(id, reply);
  }

  takeImport(call: ImportCall): Reply | undefined {
    return this.#imports.size === 0 ? undefined : this.#imports.get(keyOf(call))?.shift();
  }

  #read(entry: Entry): void {
    switch (entry.kind) {
      case "import": {
        const key = keyOf(entry);
        if (!this.#imports.has(key)) this.#imports.set(key, []);
        return void this.#imports.get(key)!.push(entry.reply);
      }
      case "call":
        return void this.#calls.push(entry);
      case "reply":
        return void this.#replies.set(entry.id, entry.reply);
      case "answer":
        return void this.answers.push({ id: entry.id, answer: entry.answer });
      case "clock":
        for (const number of entry.wall) this.readings.wall.push(number);
        for (const number of entry.elapsed) this.readings.elapsed.push(number);
        return;
      case "printed":
        this.printed = entry.count;
    }
  }
}
