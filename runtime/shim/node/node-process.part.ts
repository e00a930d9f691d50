// https://nodejs.org/api/process.html. It describes the sandbox, and has of the host only what
// the options give.

import { environment } from "../environment.js";
import type { Callable } from "../support/operations.js";
import { defineData, defineHidden, defineTag } from "../support/properties.js";
import { loop } from "../timers/loop.js";
import { events, streams } from "./built-in.js";
import { requireFunction, requireInteger } from "./errors.js";
import type { part as fsPart } from "./node-fs.part.js";
import type { part as modulesPart } from "./node-modules.part.js";
import { StandardStream } from "./standard-streams.js";
import { system } from "./system.js";

const host = environment.host!;
const lifecycle = environment.lifecycle!;

let directory = "/";
/** The entry whose `exit` listeners have been told. */
let ended: object | null = null;

const nanoseconds = (): number => Math.round(lifecycle.now() * 1e6);

const hrtime = ([seconds, rest] = [0, 0]): number[] => {
  const elapsed = nanoseconds() - (seconds * 1e9 + rest);
  return [Math.floor(elapsed / 1e9), elapsed % 1e9];
};

/** What is assigned becomes a string. */
const createEnvironment = (): object =>
  new Proxy(
    { ...host.call("readEnvironment") },
    { set: (variables, name, value) => Reflect.set(variables, name, `${value}`) },
  );

const exitCodeOf = (value: unknown): number =>
  requireInteger("code", Number(value ?? 0), -(2 ** 31));

const announceExit = (): void => {
  if (ended === lifecycle.entry) return;
  ended = lifecycle.entry;
  process.emit("exit", exitCodeOf(process.exitCode));
};

const members = {
  exitCode: undefined as unknown,
  title: "goccia",
  pid: 1,
  platform: "linux",
  arch: "x64",
  /** The oldest Node that Goccia runs on, so that a run means the same on each. */
  version: "v20.19.0",
  versions: { node: "20.19.0" },
  stdout: new StandardStream("stdout"),
  stderr: new StandardStream("stderr"),
  cwd: (): string => directory,
  chdir(path: string): void {
    const { opendirSync, realpathSync } = environment.part<typeof fsPart>("node-fs");
    opendirSync(path);
    directory = realpathSync(path);
  },
  exit(code?: unknown): never {
    if (!lifecycle.entry.isSealed) {
      process.exitCode = exitCodeOf(code ?? process.exitCode);
      announceExit();
    }
    return lifecycle.exit();
  },
  nextTick(callback: Callable, ...values: unknown[]): void {
    requireFunction("callback", callback);
    loop().addTick(() => callback(...values));
  },
  hrtime: Object.assign(hrtime, { bigint: (): bigint => BigInt(nanoseconds()) }),
  uptime: (): number => lifecycle.now() / 1000,
  memoryUsage(): object {
    const used = environment.settings.deterministic ? 0 : host.operate("usedMemory");
    return { rss: used, heapTotal: used, heapUsed: used, external: 0, arrayBuffers: 0 };
  },
  emitWarning(warning: unknown, type?: unknown): void {
    const name = typeof type === "string" ? type : "Warning";
    host.call(
      "print",
      "warn",
      "stderr",
      warning instanceof Error ? `${warning}` : `${name}: ${warning}`,
    );
  },
  getBuiltinModule: (name: string): unknown =>
    environment.part<typeof modulesPart>("node-modules").builtInModule(name),
};

const process = Object.assign(new (events().EventEmitter)(), members);

const defineLazily = (name: string, make: () => unknown): void => {
  const set = (value: unknown): unknown => (defineData(process, name, value), value);
  Object.defineProperty(process, name, {
    get: () => set(make()),
    set,
    enumerable: true,
    configurable: true,
  });
};

defineTag(process, "process");
defineLazily("env", createEnvironment);
defineLazily("argv", () => ["goccia", system().entryPath, ...system().argv]);
defineLazily("stdin", () =>
  Object.assign(streams().Readable.from([], { objectMode: false }), { fd: 0 }),
);

lifecycle.process = {
  handle(kind, thrown) {
    const heard = process.listenerCount(kind) > 0 ? kind : "uncaughtException";
    return process.emit(heard, thrown, kind);
  },

  end(hasFailed) {
    if (hasFailed) process.exitCode ||= 1;
    try {
      announceExit();
    } catch (thrown) {
      // A listener may call `exit` itself.
      if (!lifecycle.entry.isSealed) throw thrown;
      lifecycle.entry.isSealed = false;
    }
    const code = exitCodeOf(process.exitCode);
    process.exitCode = undefined;
    if (code === 0) return;
    const error = new Error(`The program exited with code ${code}`);
    defineHidden(error, "name", "ExitError");
    throw error;
  },
};

export const part = { process };
