// The one table of flags. The command line, help, config files and their JSON Schema all read it.

import type { CompatFeature } from "../../compiler/options.js";
import { platformNames } from "../../compiler/platforms.js";
import { defaultStackSize, modes } from "../../runtime/realm/settings.js";
import { commandNames } from "./commands.js";
import type { Flag } from "./flag.js";
import { presetNames } from "./presets.js";
import { choice, integer, host, onOrOff, pair, path, size, text } from "./value-types.js";

export const sourceCommands = commandNames.filter(
  (name) => name !== "trace" && name !== "replay" && name !== "playground",
);

const coverage = { group: "Coverage", commands: ["run", "test"] } as const;
const profiling = { group: "Profiling", commands: ["run", "replay", "bench"] } as const;
const engine = {
  group: "Engine",
  commands: ["run", "test", "bench", "repl", "diff", "mcp"],
} as const;
const replayable = { ...engine, commands: [...engine.commands, "replay"] } as const;
const access = { group: "Modules, globals and access", commands: sourceCommands } as const;
const language = { group: "Language", commands: sourceCommands } as const;

/** Node's timers hold 32 bits. */
const longestTimer = 2 ** 31 - 1;

const compat = (feature: CompatFeature, allowed: string) => ({
  name: `compat-${feature}`,
  type: onOrOff,
  ...language,
  description: `allow ${allowed}`,
});

/** So that a config of the original engine loads, and only the files that need the setting fail. */
const leftOut = (name: string, reason: string) => ({
  name,
  type: onOrOff,
  ...language,
  description: `changes nothing: ${reason}`,
});

const compatFlags = {
  var: compat("var", "var"),
  function: compat("function", "function declarations and expressions"),
  "loose-equality": compat("loose-equality", "== and !="),
  "traditional-for-loop": compat("traditional-for-loop", "for (;;)"),
  "for-in-loop": compat("for-in-loop", "for...in"),
  "while-loops": compat("while-loops", "while and do...while"),
  label: compat("label", "labels"),
  "arguments-object": compat("arguments-object", "arguments"),
  asi: { ...compat("asi", "missing semicolons"), otherName: "asi" },
  "default-exports": compat("default-exports", "default imports and exports"),
  globals: compat("globals", "parseInt, parseFloat, isNaN and isFinite"),
  typescript: compat("typescript", "namespaces, counted enums, parameter properties and <T>value"),
} satisfies Record<CompatFeature, Flag>;

export const flags = {
  print: {
    name: "print",
    type: onOrOff,
    commands: ["run", "replay"],
    description: "print the completion value",
  },
  envelope: {
    name: "output",
    type: choice("json", "compact-json"),
    commands: ["run", "replay"],
    description: "print one JSON document and nothing else",
  },
  record: {
    name: "record",
    type: path("file"),
    power: "writes",
    commands: ["run"],
    description: "write a journal of the run, for goccia replay",
  },
  writeChanges: {
    name: "write-changes",
    type: path("folder"),
    power: "writes",
    commands: ["run"],
    description: "write the files that the program changed below this folder",
  },
  html: {
    name: "html",
    type: path("file"),
    power: "writes",
    commands: ["replay"],
    description: "also draw a timeline of calls, waits and output in this page",
  },
  testReport: {
    name: "output",
    type: choice("json", "compact-json", "junit"),
    commands: ["test"],
    description: "print this report and nothing else",
  },
  testOutput: {
    name: "output",
    type: path("file"),
    power: "writes",
    commands: ["test"],
    description: "or a file for the report: JUnit if it ends in .xml, else JSON",
  },
  output: {
    name: "output",
    short: "o",
    type: path("path"),
    power: "writes",
    commands: ["build", "bench"],
    description: "the file or folder to write",
  },
  jobs: {
    name: "jobs",
    short: "j",
    type: integer("count", 1),
    commands: ["run", "test", "bench", "diff"],
    description: "how many files to work on at once",
  },
  multifile: {
    name: "multifile",
    type: onOrOff,
    commands: ["run", "test", "bench", "diff", "build", "repl"],
    description: "take each part between lines of --- as a file of its own",
  },
  watch: {
    name: "watch",
    short: "w",
    type: onOrOff,
    commands: ["build", "test", "check"],
    description: "do it again whenever a file changes",
  },
  external: {
    name: "external",
    type: text("specifier"),
    list: true,
    commands: ["build", "lint"],
    description: "an import to leave out of the bundle; * matches any text",
  },
  platform: {
    name: "platform",
    type: choice(...platformNames),
    commands: ["build", "lint"],
    description: "bundle packages too, drop unused code, and use this host's globals",
  },
  packageImports: {
    name: "packages",
    type: choice("bundle", "external"),
    commands: ["build", "lint"],
    description: "under --platform, whether packages go in or stay imports",
  },
  define: {
    name: "define",
    type: pair("name=JSON"),
    list: true,
    commands: ["build", "lint"],
    description: "put a value in the place of a global's member, such as process.env.NODE_ENV",
  },
  splitting: {
    name: "splitting",
    type: onOrOff,
    commands: ["build"],
    description: "share chunks among entries, and load one for each import() on demand",
  },
  analyze: {
    name: "analyze",
    type: onOrOff,
    commands: ["build"],
    description: "draw what takes each file's room",
  },
  library: {
    name: "library",
    type: onOrOff,
    commands: ["build"],
    description:
      "write a readable module and its declarations for each source, in place of a bundle",
  },
  sourceMap: {
    name: "source-map",
    type: choice("external", "inline", "none"),
    fallback: "external",
    commands: ["build"],
    description: "where the source map goes",
  },
  minify: {
    name: "minify",
    type: onOrOff,
    commands: ["build"],
    description: "make the bundle smaller, keeping names and the map",
  },
  fix: {
    name: "fix",
    type: onOrOff,
    power: "writes",
    commands: ["lint"],
    description: "rewrite whatever can be rewritten without changing behaviour",
  },
  fixUnsafe: {
    name: "fix-unsafe",
    type: onOrOff,
    power: "writes",
    commands: ["lint"],
    description: "--fix, and also rewrite what is nearly always right but cannot be proved",
  },
  lintFormat: {
    name: "format",
    type: choice("pretty", "json", "sarif", "github"),
    fallback: "pretty",
    commands: ["lint", "check"],
    description: "how to report violations",
  },
  stdio: {
    name: "stdio",
    type: onOrOff,
    commands: ["lsp"],
    description: "talk over standard input and output, which is also the default",
  },
  http: {
    name: "http",
    type: integer("port", 0, 65535),
    commands: ["mcp"],
    description:
      "serve Streamable HTTP on loopback, with the token in GOCCIA_MCP_TOKEN or a new one",
  },
  port: {
    name: "port",
    type: integer("port", 0, 65535),
    // The browser keeps work by address, so the same port finds it again.
    fallback: 4621,
    commands: ["playground"],
    description: "the port on 127.0.0.1; 0 is any free one",
  },
  servers: {
    name: "servers",
    type: path("file"),
    power: "grants",
    commands: ["mcp"],
    description: "an mcpServers file, whose servers' tools scripts may call",
  },
  allowTool: {
    name: "allow-tool",
    type: text("server.tool"),
    list: true,
    power: "grants",
    commands: ["mcp"],
    description: "a tool that needs no approval, or server.* for all of a server's",
  },
  testNamePattern: {
    name: "test-name-pattern",
    short: "t",
    type: text("pattern"),
    commands: ["test"],
    description: "run only tests whose full name matches this regular expression",
  },
  testTimeout: {
    name: "test-timeout",
    type: integer("ms", 0, longestTimer),
    commands: ["test"],
    description: "fail a test that takes longer than this",
  },
  update: {
    name: "update",
    short: "u",
    type: onOrOff,
    power: "writes",
    commands: ["test"],
    description: "rewrite the snapshots that differ, and drop unused ones",
  },
  silent: {
    name: "silent",
    type: onOrOff,
    commands: ["test", "bench"],
    description: "hide what the files print",
  },
  noProgress: {
    name: "no-progress",
    type: onOrOff,
    commands: ["test", "bench", "diff"],
    description: "show no progress",
  },
  noResults: {
    name: "no-results",
    type: onOrOff,
    commands: ["test"],
    description: "show no summary",
  },
  exitOnFirstFailure: {
    name: "exit-on-first-failure",
    type: onOrOff,
    commands: ["test"],
    description: "stop at the first failure",
  },
  benchFormat: {
    name: "format",
    type: choice("console", "text", "csv", "json", "compact-json"),
    fallback: "console",
    commands: ["bench"],
    description: "how to report measurements",
  },
  bundles: {
    name: "bundles",
    type: onOrOff,
    commands: ["diff"],
    description: "also compare shaken, minified and split bundles",
  },
  generate: {
    name: "generate",
    type: integer("count", 1),
    commands: ["diff"],
    description: "compare this many generated programs",
  },
  seed: {
    name: "seed",
    type: integer("number", 0),
    commands: ["diff"],
    description: "the seed of the first generated program",
  },
  save: {
    name: "save",
    type: path("folder"),
    power: "writes",
    commands: ["diff"],
    description: "where to save the generated programs that differ",
  },
  coverage: {
    name: "coverage",
    type: onOrOff,
    ...coverage,
    description: "print which lines, branches and functions ran",
  },
  coverageFormat: {
    name: "coverage-format",
    type: choice("lcov", "json", "html"),
    ...coverage,
    description: "also write a report",
  },
  coverageOutput: {
    name: "coverage-output",
    type: path("path"),
    power: "writes",
    ...coverage,
    description: "where to write the report",
  },
  profile: {
    name: "profile",
    type: choice("opcodes", "functions", "all"),
    ...profiling,
    description: "count opcodes, or time functions",
  },
  profileFormat: {
    name: "profile-format",
    type: choice("json", "flamegraph"),
    fallback: "json",
    ...profiling,
    description: "the form of the written profile",
  },
  profileOutput: {
    name: "profile-output",
    type: path("file"),
    power: "writes",
    ...profiling,
    description: "where to write the profile",
  },

  mode: {
    name: "mode",
    type: choice(...modes),
    fallback: "bytecode",
    ...replayable,
    description: "the backend",
  },
  timeout: {
    name: "timeout",
    type: integer("ms", 0, longestTimer),
    ...replayable,
    description: "end the run after this long; 0 is no limit",
  },
  cpuTimeout: {
    name: "cpu-timeout",
    type: integer("ms", 0, longestTimer),
    ...replayable,
    description: "the same, not counting the time that it waits",
  },
  maxCalls: {
    name: "max-calls",
    type: integer("count", 0),
    ...engine,
    description: "end the run after this many requests and host calls; 0 is no limit",
  },
  maxMemory: {
    name: "max-memory",
    type: size,
    ...replayable,
    description: "end the run above this much memory, such as 64MB; 0 is no limit",
  },
  stackSize: {
    name: "stack-size",
    type: integer("frames", 0),
    fallback: defaultStackSize,
    ...engine,
    description: "the deepest that calls may nest; 0 is no limit",
  },
  maxInstructions: {
    name: "max-instructions",
    type: integer("count", 0),
    ...replayable,
    description: "end the run after this many steps; 0 is no limit",
  },
  deterministic: {
    name: "deterministic",
    type: onOrOff,
    ...engine,
    description: "fix the clock, the time zone and the random seed",
  },
  log: {
    name: "log",
    type: path("file"),
    power: "writes",
    ...engine,
    commands: ["run", "test", "bench", "repl", "diff"],
    description: "also write console output here",
  },
  auditLog: {
    name: "audit-log",
    type: path("file"),
    power: "writes",
    ...engine,
    description: "write a JSON line for each import, request and host call",
  },
  importMap: {
    name: "import-map",
    type: path("file"),
    power: "reads",
    ...access,
    description: "a WHATWG import map",
  },
  alias: {
    name: "alias",
    type: pair("name=path"),
    list: true,
    ...access,
    description: "one entry of an import map, such as @/=./src/",
  },
  allowRead: {
    name: "allow-read",
    type: path("folder"),
    list: true,
    power: "grants",
    ...access,
    description: "one more folder that imports may read",
  },
  allowedHosts: {
    name: "allowed-host",
    otherName: "allowed-hosts",
    type: host,
    list: true,
    ...access,
    description: "a host, or host:port, that fetch may reach",
  },
  global: {
    name: "global",
    type: pair("name=JSON"),
    list: true,
    ...access,
    description: "define a global",
  },
  globals: {
    name: "globals",
    type: path("file"),
    list: true,
    power: "reads",
    ...access,
    description: "define globals from a JSON, JSON5, TOML or YAML file",
  },
  module: {
    name: "module",
    type: pair("name=source"),
    list: true,
    ...access,
    description: "define a module, by its source or by a { type, content } in JSON",
  },
  modules: {
    name: "modules",
    type: path("file"),
    list: true,
    power: "reads",
    ...access,
    description: "define modules from a JSON, JSON5, TOML or YAML file",
  },
  fetchMaxResponseBytes: {
    name: "fetch-max-response-bytes",
    type: size,
    ...engine,
    description: "the largest body that fetch takes; 0 is no limit",
  },
  fetchDenyPrivateRanges: {
    name: "fetch-deny-private-ranges",
    type: onOrOff,
    ...engine,
    description: "refuse an allowed host whose address is loopback, link-local or private",
  },
  inspectDepth: {
    name: "inspect-depth",
    type: integer("levels", 0),
    ...engine,
    description: "how deep the console shows a value (default: 2)",
  },
  unsafeFunctionConstructor: {
    name: "unsafe-function-constructor",
    type: onOrOff,
    ...access,
    commands: [...sourceCommands, "replay"],
    description: "let Function(...) make code from text",
  },
  unsafeFfi: {
    name: "unsafe-ffi",
    type: onOrOff,
    power: "grants",
    ...access,
    description: "let FFI call native libraries, which ends the sandbox",
  },
  unsafeShadowrealm: {
    name: "unsafe-shadowrealm",
    type: onOrOff,
    ...access,
    description: "offer ShadowRealm, whose evaluate makes code from text",
  },
  timers: {
    name: "timers",
    type: onOrOff,
    ...access,
    description: "offer setTimeout, setInterval and setImmediate",
  },
  webApis: {
    name: "web-apis",
    type: onOrOff,
    ...access,
    description: "offer AbortController, EventTarget and crypto",
  },
  nodeApis: {
    name: "node-apis",
    type: onOrOff,
    ...access,
    description: "offer process, Buffer, require and Node's modules, over virtual files",
  },
  mount: {
    name: "mount",
    type: pair("/path=folder"),
    list: true,
    power: "grants",
    ...access,
    description: "show a folder among the virtual files; it is never written",
  },
  env: {
    name: "env",
    type: pair("name=text"),
    list: true,
    ...access,
    description: "one variable of process.env",
  },
  maxFileBytes: {
    name: "max-file-bytes",
    type: size,
    ...engine,
    description: "the most that the program may write to virtual files (default: 16MB)",
  },
  maxFileEntries: {
    name: "max-file-entries",
    type: integer("count", 0),
    ...engine,
    description: "the most virtual files and folders that it may make (default: 4096)",
  },
  packages: {
    name: "package",
    type: text("name"),
    list: true,
    ...access,
    description: "an npm package that may be imported; with this, no other may",
  },
  preset: {
    name: "preset",
    type: choice(...presetNames),
    ...language,
    description: "a set of flags; one that is given beside it wins",
  },
  sourceType: {
    name: "source-type",
    type: choice("module", "script"),
    fallback: "module",
    ...language,
    description: "how the entry is read",
  },
  strictTypes: {
    name: "strict-types",
    type: onOrOff,
    ...language,
    description: "enforce type annotations at run time",
  },
  stripFences: {
    name: "strip-fences",
    type: onOrOff,
    ...language,
    description: "ignore a Markdown fence around the entry",
  },
  topLevelReturn: {
    name: "top-level-return",
    type: onOrOff,
    ...language,
    description: "let the entry return its result",
  },
  callEntry: {
    name: "call-entry",
    type: onOrOff,
    ...language,
    description: "call an entry that is a function, or its default export",
  },
  typescriptEnums: {
    name: "typescript-enums",
    type: onOrOff,
    ...language,
    description: "make every enum as TypeScript does",
  },
  nonStrictMode: leftOut("compat-non-strict-mode", "all code is strict"),
  warnsOfExcluded: leftOut("warning-unsupported-features", "an excluded form is an error"),
  moduleSource: leftOut("experimental-js-module-source", "there is no import source"),
  compatAll: {
    name: "compat-all",
    type: onOrOff,
    ...language,
    description: "every --compat flag at once",
  },
} as const satisfies Record<string, Flag>;

export const allFlags: readonly Flag[] = [...Object.values(flags), ...Object.values(compatFlags)];

export const compatFlagOf = (feature: CompatFeature): Flag => compatFlags[feature];

export const namesOf = ({ name, otherName }: Flag): string[] =>
  otherName === undefined ? [name] : [name, otherName];

export const flagsNamed = (name: string): Flag[] =>
  allFlags.filter((flag) => namesOf(flag).includes(name));
