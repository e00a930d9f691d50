// All that a realm may ask of its child, and a child of its host: the whole of a program's
// authority. Each side implements its interface, so nobody parses a request by hand.

import type {
  ImportRequest,
  LoadedModule,
  ModuleFailure,
  Resolution,
} from "../../compiler/modules/host.js";
import type { ModuleBatch } from "../modules/batch.js";
import type { BenchmarkEvent } from "../benchmarking/results.js";
import type { DataFile } from "../data/data-file.js";
import type { ScriptAnswer, ScriptRequest } from "../seeded/contract.js";
import type { FetchRequest, ResponseHead } from "../shim/fetch/transport.js";
import type { ForeignInterface } from "../shim/ffi/contract.js";
import type { HostEntry, SystemDescription } from "../shim/node/contract.js";
import type { SnapshotRefusal, SnapshotRequest, TestEvent } from "../testing/events.js";
import type { Shadow } from "./shadow.js";

export type { ImportRequest };

/**
 * What the shim needs of Node. An operation takes one of the program's values as it is, gives a
 * primitive or another of them, and runs none of the program's code.
 */
export interface Operations {
  /** The program's monotonic clock, in milliseconds. */
  elapsedTime(): number;
  /** The same for our own tools, and it runs on under `--deterministic`. */
  realTime(): number;
  timeOrigin(): number;
  /** These two are for a journalled run. The seed is 32 hexadecimal digits. */
  wallTime(): number;
  randomSeed(): string;
  /** For the rest of the run. The name is one that `Intl` has accepted. */
  enterTimeZone(name: string): void;
  /** Of the next call, as `line:column:fileName`. */
  noteCallSite(site: string): void;
  /** Of the module at this index of the last delivery. */
  payload(index: number): string;
  /** From a `UrlRequest` to a `UrlRecord` or null, both as JSON. */
  parseUrl(request: string): string;
  isError(value: unknown): boolean;
  isProxy(value: unknown): boolean;
  /** Looks into a promise, a proxy or an iterator, and gives how many `content`s it holds. */
  openContents(value: unknown): number;
  content(index: number): string | object | undefined;
  isPaired(iterator: unknown): boolean;
  toBase64(bytes: Uint8Array): string;
  /** An operation takes one value, so decoding takes two: the text, then where its bytes go. */
  holdBase64(text: string): void;
  takeBytes(target: Uint8Array): void;
  /** From a `DigestRequest`, as JSON, to one character for each byte. */
  digest(request: string): string;
  /** Node's names for the system and the processor, with a space between. */
  platform(): string;
  collectGarbage(): void;
  usedMemory(): number;
  memoryLimit(): number;
  heapLimit(): number;
  /** What the new realm offers. Each call between two realms is noted, so that the jobs of both get run. */
  openShadowRealm(): Shadow;
  noteCrossing(): void;
  /** The exception to the rule above: it ends the sandbox. */
  foreignInterface(): ForeignInterface | undefined;
}

/** What the child answers by itself. Up to three parameters, and the result, are JSON data. */
export interface ChildServices {
  print(method: string, stream: "stdout" | "stderr", text: string): void;
  /** Each gives a `Delivery`, as `describeDelivery` writes it. */
  deliverModule(id: string): string;
  deliverImport(request: ImportRequest, importerId: string): string;
  resolveUrl(specifier: string, importerId: string, base: string): string;
  /** Compiles what a Function constructor was given, and gives the id of the module to evaluate. */
  compileFunction(keyword: string, parameters: string, body: string): string;
  /** The same for the text of `ShadowRealm#evaluate`. */
  compileScript(text: string): string;
  /** Gives up on a request, so that the run no longer waits for it. */
  cancelRequest(id: number): void;
}

/**
 * What the child passes on to the host, as JSON data too. Whatever could differ between two runs
 * of one source belongs here, since the journal holds just these answers and the clock.
 */
export interface HostServices {
  resolveModule(request: ImportRequest, importerId: string): Resolution;
  loadModule(id: string): LoadedModule | DataFile | ModuleBatch | ModuleFailure;
  /** The arguments and the result are as `runtime/shim/wire` encodes them. */
  callFunction(id: string, values: string): string;
  /** Throws what `fetch` throws at once. */
  checkFetch(url: string): void;
  /** The body is in base64. */
  fetch(request: FetchRequest): { readonly head: ResponseHead; readonly body: string };
  sleep(milliseconds: number): void;
  /** In base64. */
  randomBytes(count: number): string;
  describeSystem(): SystemDescription;
  /** Apart from the rest, so that only the journal of a run that reads it holds it. */
  readEnvironment(): Readonly<Record<string, string>>;
  /** These three are of the files that a run starts with. The bytes are in base64. */
  statFile(path: string): HostEntry | null;
  listFolder(path: string): readonly HostEntry[];
  readFile(path: string, range: { readonly position: number; readonly length: number }): string;
  /** For `goccia sandbox`. */
  runScript(request: ScriptRequest): ScriptAnswer;
  reportTests(events: readonly TestEvent[]): void;
  /** For later imports: `vi.resetModules`, `vi.doMock` and `vi.doUnmock`. */
  resetModules(): void;
  mockModule(specifier: string, key: string | null, hasFactory: boolean): void;
  matchSnapshot(request: SnapshotRequest): SnapshotRefusal | null;
  reportBenchmark(event: BenchmarkEvent): void;
}

export type Services = ChildServices & HostServices;

/** All that a program learns of what a service threw. */
export interface ServiceFailure {
  readonly name: string;
  readonly message: string;
  /** Further properties of the error, such as `code`. */
  readonly fields?: Readonly<Record<string, string | number | boolean | null>>;
}
