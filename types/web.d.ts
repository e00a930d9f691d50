// The part of the web platform that Goccia has. `web-globals.d.ts` gives it its global names.

declare namespace Goccia {
  /** Beside the DOM's types or Node's, an interface of the same name is theirs alone. */
  type UnlessHosted<Members> = typeof globalThis extends
    { onmessage: unknown } | { gc?: unknown; __filename: unknown }
    ? {}
    : Members;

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

  interface DOMException extends Error {
    readonly code: number;
  }

  interface Performance {
    readonly timeOrigin: number;
    now(): number;
    toJSON(): { timeOrigin: number };
  }

  interface TextEncoder {
    readonly encoding: "utf-8";
    encode(text?: string): Uint8Array<ArrayBuffer>;
    encodeInto(text: string, destination: Uint8Array): { read: number; written: number };
  }

  interface TextDecoder {
    readonly encoding: "utf-8";
    readonly fatal: boolean;
    readonly ignoreBOM: boolean;
    decode(input?: ArrayBufferLike | ArrayBufferView, options?: { stream?: boolean }): string;
  }

  interface URL {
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
    readonly searchParams: globalThis.URLSearchParams;
    hash: string;
    toJSON(): string;
  }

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

  interface URLSearchParams extends Pairs {
    readonly size: number;
    getAll(name: string): string[];
    has(name: string, value?: string): boolean;
    delete(name: string, value?: string): void;
    sort(): void;
  }

  interface Headers extends Pairs {
    getSetCookie(): string[];
    has(name: string): boolean;
    delete(name: string): void;
  }

  interface Response {
    readonly status: number;
    readonly statusText: string;
    readonly ok: boolean;
    readonly url: string;
    readonly headers: globalThis.Headers;
    readonly type: "basic";
    readonly redirected: boolean;
    readonly bodyUsed: boolean;
    text(): Promise<string>;
    json(): Promise<Data>;
    arrayBuffer(): Promise<ArrayBuffer>;
    bytes(): Promise<Uint8Array<ArrayBuffer>>;
  }

  interface FetchOptions {
    method?: "GET" | "HEAD";
    headers?: PairSource;
    redirect?: "follow" | "manual" | "error";
  }
}

interface Console extends Goccia.UnlessHosted<Goccia.Console> {}
interface DOMException extends Goccia.UnlessHosted<Goccia.DOMException> {}
interface Performance extends Goccia.UnlessHosted<Goccia.Performance> {}
interface TextEncoder extends Goccia.UnlessHosted<Goccia.TextEncoder> {}
interface TextDecoder extends Goccia.UnlessHosted<Goccia.TextDecoder> {}
interface URL extends Goccia.UnlessHosted<Goccia.URL> {}
interface URLSearchParams extends Goccia.UnlessHosted<Goccia.URLSearchParams> {}
interface Headers extends Goccia.UnlessHosted<Goccia.Headers> {}
interface Response extends Goccia.UnlessHosted<Goccia.Response> {}

declare function atob(base64: string): string;
declare function btoa(binary: string): string;
declare function queueMicrotask(callback: () => void): void;
declare function structuredClone<Value>(
  value: Value,
  options?: { transfer?: ArrayBuffer[] },
): Value;

/** Reaches only the hosts that `--allowed-host` names. */
declare function fetch(url: string | URL, options?: Goccia.FetchOptions): Promise<Response>;
