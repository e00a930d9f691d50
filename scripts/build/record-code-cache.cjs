// Preloaded by code-cache.js, into a command and its children, which so have the flags of a real
// start. At exit, each saves the code cache of every shipped script that it ran.

const childProcess = require("node:child_process");
const { mkdirSync, writeFileSync } = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const { dirname } = require("node:path");
const vm = require("node:vm");

const scripts = new Map();

vm.Script = class extends vm.Script {
  constructor(text, options) {
    super(text, options);
    const [, name] = /^goccia:((?:packed|realm)\/.*)/.exec(options?.filename) ?? [];
    if (name !== undefined) scripts.set(name, { text, script: this });
  }
};

// A cache is good for the flags that a start has, so a command does not get to tune V8.
const v8 = require("node:v8");
const { setFlagsFromString } = v8;
v8.setFlagsFromString = (flag) =>
  /^--(?:max-inlined|semi-space)/.test(flag) || setFlagsFromString(flag);

const { spawn } = childProcess;

/** A child may write here, and is asked to leave where it would be killed. */
childProcess.spawn = (file, words, options) => {
  if (!words.at(-1).endsWith("start-child.cjs")) return spawn(file, words, options);
  const unconfined = words.filter(
    (word) => !/^--(?:allow-|(?:experimental-)?permission)/.test(word),
  );
  const child = spawn(file, unconfined.toSpliced(-1, 0, "--require", __filename), options);
  child.kill = () => child.stdio[3].end();
  return child;
};
syncBuiltinESMExports();

process.on("exit", () => {
  const { codeCachePath } = require("../../dist/project/installation/shipped-script.js");
  for (const [name, { text, script }] of scripts) {
    mkdirSync(dirname(codeCachePath(name)), { recursive: true });
    writeFileSync(
      codeCachePath(name),
      Buffer.concat([Buffer.from(text), script.createCachedData()]),
    );
  }
});
