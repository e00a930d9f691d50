// What a program may import, see and reach.

import { sourceCommands } from "../commands.js";
import type { Flag } from "../flag.js";
import { host, onOrOff, pair, path, text } from "../value-types.js";

const access = { group: "Modules, globals and access", commands: sourceCommands } as const;

export const accessFlags = {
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
  immutableBuffers: {
    name: "immutable-buffers",
    type: onOrOff,
    ...access,
    description: "offer transferToImmutable and sliceToImmutable on an ArrayBuffer",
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
  packages: {
    name: "package",
    type: text("name"),
    list: true,
    ...access,
    description: "an npm package that may be imported; with this, no other may",
  },
} as const satisfies Record<string, Flag>;
