// The part of the web platform that Goccia has.

interface Console {
  log(...values: unknown[]): void;
  info(...values: unknown[]): void;
  debug(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
  trace(...values: unknown[]): void;
  assert(condition?: unknown, ...values: unknown[]): void;
  dir(value: unknown, options?: { depth?: number | null }): void;
  table(data: unknown, columns?: readonly string[]): void;
  count(label?: string): void;
  countReset(label?: string): void;
  time(label?: string): void;
  timeLog(label?: string, ...values: unknown[]): void;
  timeEnd(label?: string): void;
  group(...values: unknown[]): void;
  groupCollapsed(...values: unknown[]): void;
  groupEnd(): void;
  clear(): void;
}

declare var console: Console;

declare function atob(base64: string): string;
declare function btoa(binary: string): string;
declare function queueMicrotask(callback: () => void): void;
declare function structuredClone<Value>(
  value: Value,
  options?: { transfer?: ArrayBuffer[] },
): Value;

declare class DOMException extends Error {
  constructor(message?: string, name?: string);
  readonly code: number;
}

declare class Performance {
  private constructor();
  readonly timeOrigin: number;
  now(): number;
  toJSON(): { timeOrigin: number };
}

declare var performance: Performance;

declare class TextEncoder {
  readonly encoding: "utf-8";
  encode(text?: string): Uint8Array<ArrayBuffer>;
  encodeInto(text: string, destination: Uint8Array): { read: number; written: number };
}

declare class TextDecoder {
  constructor(label?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: "utf-8";
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  decode(input?: ArrayBufferLike | ArrayBufferView, options?: { stream?: boolean }): string;
}

declare class URL {
  constructor(url: string | URL, base?: string | URL);
  static canParse(url: string | URL, base?: string | URL): boolean;
  static parse(url: string | URL, base?: string | URL): URL | null;
  href: string;
  readonly origin: string;
  protocol: string;
  username: string;
  password: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  search: string;
  readonly searchParams: URLSearchParams;
  hash: string;
  toJSON(): string;
}

declare namespace Goccia {
  type PairSource = Iterable<readonly string[]> | Record<string, string>;

  interface Pairs {
    get(name: string): string | null;
    append(name: string, value: string): void;
    set(name: string, value: string): void;
    forEach(visit: (value: string, name: string, owner: this) => void, receiver?: unknown): void;
    entries(): IteratorObject<[string, string], undefined>;
    keys(): IteratorObject<string, undefined>;
    values(): IteratorObject<string, undefined>;
    [Symbol.iterator](): IteratorObject<[string, string], undefined>;
  }
}

interface URLSearchParams extends Goccia.Pairs {
  readonly size: number;
  getAll(name: string): string[];
  has(name: string, value?: string): boolean;
  delete(name: string, value?: string): void;
  sort(): void;
}

declare var URLSearchParams: new (initial?: string | Goccia.PairSource) => URLSearchParams;

interface Headers extends Goccia.Pairs {
  getSetCookie(): string[];
  has(name: string): boolean;
  delete(name: string): void;
}

declare var Headers: new (initial?: Goccia.PairSource) => Headers;

declare class Response {
  constructor(
    body?: string | ArrayBuffer | ArrayBufferView | null,
    options?: { status?: number; statusText?: string; headers?: Goccia.PairSource },
  );
  readonly status: number;
  readonly statusText: string;
  readonly ok: boolean;
  readonly url: string;
  readonly headers: Headers;
  readonly type: "basic";
  readonly redirected: boolean;
  readonly bodyUsed: boolean;
  text(): Promise<string>;
  json(): Promise<Goccia.Data>;
  arrayBuffer(): Promise<ArrayBuffer>;
  bytes(): Promise<Uint8Array<ArrayBuffer>>;
}

/** Reaches only the hosts that `--allowed-host` names. */
declare function fetch(
  url: string | URL,
  options?: {
    method?: "GET" | "HEAD";
    headers?: Goccia.PairSource;
    redirect?: "follow" | "manual" | "error";
  },
): Promise<Response>;
