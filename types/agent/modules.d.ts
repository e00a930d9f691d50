// Node's modules, for `import` and `require`.

declare namespace Goccia {
  /** Members that exist, and whose use is not checked. */
  type Untyped<Name extends string> = Record<Name, Data>;

  interface Modules {
    assert: Assert;
    "assert/strict": Assert;
    buffer: Pick<typeof globalThis, "Buffer" | "atob" | "btoa"> &
      Untyped<"constants" | "kMaxLength">;
    crypto: NodeCrypto;
    events: typeof EventEmitter;
    fs: FileSystem;
    "fs/promises": FilePromises;
    path: Path;
    "path/posix": Path;
    perf_hooks: Pick<typeof globalThis, "Performance" | "performance">;
    process: Process;
    timers: Pick<typeof globalThis, `${"set" | "clear"}${"Timeout" | "Interval" | "Immediate"}`>;
    "timers/promises": TimerPromises;
    url: Url;
    util: Util;
  }

  interface Require {
    <Name extends keyof Modules>(specifier: Name | `node:${Name}`): Modules[Name];
    (specifier: string): Data;
  }
}

declare module "assert" {
  const module: Goccia.Modules["assert"];
  export = module;
}
declare module "node:assert" {
  const module: Goccia.Modules["assert"];
  export = module;
}

declare module "assert/strict" {
  const module: Goccia.Modules["assert/strict"];
  export = module;
}
declare module "node:assert/strict" {
  const module: Goccia.Modules["assert/strict"];
  export = module;
}

declare module "buffer" {
  const module: Goccia.Modules["buffer"];
  export = module;
}
declare module "node:buffer" {
  const module: Goccia.Modules["buffer"];
  export = module;
}

declare module "crypto" {
  const module: Goccia.Modules["crypto"];
  export = module;
}
declare module "node:crypto" {
  const module: Goccia.Modules["crypto"];
  export = module;
}

declare module "events" {
  const module: Goccia.Modules["events"];
  export = module;
}
declare module "node:events" {
  const module: Goccia.Modules["events"];
  export = module;
}

declare module "fs" {
  const module: Goccia.Modules["fs"];
  export = module;
}
declare module "node:fs" {
  const module: Goccia.Modules["fs"];
  export = module;
}

declare module "fs/promises" {
  const module: Goccia.Modules["fs/promises"];
  export = module;
}
declare module "node:fs/promises" {
  const module: Goccia.Modules["fs/promises"];
  export = module;
}

declare module "path" {
  const module: Goccia.Modules["path"];
  export = module;
}
declare module "node:path" {
  const module: Goccia.Modules["path"];
  export = module;
}

declare module "path/posix" {
  const module: Goccia.Modules["path/posix"];
  export = module;
}
declare module "node:path/posix" {
  const module: Goccia.Modules["path/posix"];
  export = module;
}

declare module "perf_hooks" {
  const module: Goccia.Modules["perf_hooks"];
  export = module;
}
declare module "node:perf_hooks" {
  const module: Goccia.Modules["perf_hooks"];
  export = module;
}

declare module "process" {
  const module: Goccia.Modules["process"];
  export = module;
}
declare module "node:process" {
  const module: Goccia.Modules["process"];
  export = module;
}

declare module "timers" {
  const module: Goccia.Modules["timers"];
  export = module;
}
declare module "node:timers" {
  const module: Goccia.Modules["timers"];
  export = module;
}

declare module "timers/promises" {
  const module: Goccia.Modules["timers/promises"];
  export = module;
}
declare module "node:timers/promises" {
  const module: Goccia.Modules["timers/promises"];
  export = module;
}

declare module "url" {
  const module: Goccia.Modules["url"];
  export = module;
}
declare module "node:url" {
  const module: Goccia.Modules["url"];
  export = module;
}

declare module "util" {
  const module: Goccia.Modules["util"];
  export = module;
}
declare module "node:util" {
  const module: Goccia.Modules["util"];
  export = module;
}

// These are untyped.
declare module "module";
declare module "node:module";
declare module "os";
declare module "node:os";
declare module "querystring";
declare module "node:querystring";
declare module "readline";
declare module "node:readline";
declare module "readline/promises";
declare module "node:readline/promises";
declare module "stream";
declare module "node:stream";
declare module "stream/promises";
declare module "node:stream/promises";
declare module "string_decoder";
declare module "node:string_decoder";
