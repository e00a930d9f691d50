// Node's modules that a realm can have, and what each exports by name. The host reads this too,
// since it links a program before any of it runs.

const fileOperations = `access appendFile chmod copyFile cp lstat mkdir mkdtemp open opendir readFile
  readdir readlink realpath rename rm rmdir stat symlink truncate unlink utimes writeFile`;
const descriptorOperations = "close fdatasync fstat fsync ftruncate read write";
const allOperations = `${fileOperations} ${descriptorOperations} exists`;

const path = `basename delimiter dirname extname format isAbsolute join normalize parse posix relative
  resolve sep toNamespacedPath`;

const assert = `AssertionError deepEqual deepStrictEqual doesNotMatch doesNotReject doesNotThrow equal
  fail ifError match notDeepEqual notDeepStrictEqual notEqual notStrictEqual ok rejects strict
  strictEqual throws`;

interface NodeModule {
  /** The part of the shim that holds it, and the way from that part's exports to it. */
  readonly source: string;
  readonly exports: string;
}

export const nodeModules: Readonly<Record<string, NodeModule | undefined>> = {
  assert: { source: "node-assert", exports: assert },
  "assert/strict": { source: "node-assert.strict", exports: assert },
  buffer: { source: "node-buffer", exports: "Buffer atob btoa constants kMaxLength" },
  crypto: {
    source: "node-crypto",
    exports: `createHash createHmac getHashes getRandomValues hash pbkdf2 pbkdf2Sync randomBytes
      randomFill randomFillSync randomInt randomUUID subtle timingSafeEqual webcrypto`,
  },
  events: { source: "node-events", exports: "EventEmitter defaultMaxListeners on once" },
  fs: {
    source: "node-fs",
    exports: `${allOperations} ${allOperations.replace(/\w+/g, "$&Sync")} Dirent Stats constants
      createReadStream createWriteStream promises`,
  },
  "fs/promises": { source: "node-fs.promises", exports: `${fileOperations} constants` },
  module: {
    source: "node-modules.moduleModule",
    exports: "builtinModules createRequire isBuiltin",
  },
  os: { source: "node-os", exports: "EOL arch endianness homedir hostname platform tmpdir type" },
  path: { source: "node-path", exports: path },
  "path/posix": { source: "node-path", exports: path },
  perf_hooks: { source: "performance", exports: "Performance performance" },
  process: {
    source: "node-process.process",
    exports: `arch argv chdir cwd emitWarning env exit hrtime memoryUsage nextTick pid platform stderr
      stdin stdout uptime version versions`,
  },
  querystring: {
    source: "node-querystring",
    exports: "decode encode escape parse stringify unescape",
  },
  readline: { source: "node-readline", exports: "Interface createInterface promises" },
  "readline/promises": { source: "node-readline.promises", exports: "Interface createInterface" },
  stream: {
    source: "node-stream",
    exports: `Duplex PassThrough Readable Stream Transform Writable addAbortSignal compose finished
      pipeline promises`,
  },
  "stream/promises": { source: "node-stream.promises", exports: "finished pipeline" },
  string_decoder: { source: "node-string-decoder", exports: "StringDecoder" },
  timers: {
    source: "timers",
    exports: "clearImmediate clearInterval clearTimeout setImmediate setInterval setTimeout",
  },
  "timers/promises": {
    source: "node-timers-promises",
    exports: "scheduler setImmediate setInterval setTimeout",
  },
  url: {
    source: "node-url",
    exports: "URL URLSearchParams fileURLToPath format parse pathToFileURL resolve",
  },
  util: {
    source: "node-util",
    exports: `TextDecoder TextEncoder callbackify debuglog deprecate format inherits inspect isArray
      isDeepStrictEqual promisify stripVTControlCharacters styleText types`,
  },
};

/** `require` gives the export "module.exports", as in Node. */
export const exportNamesOf = ({ exports }: NodeModule): string[] => [
  "default",
  "module.exports",
  ...exports.split(/\s+/),
];
