// Preloaded by code-cache.js: at exit, it saves the code cache of each shipped script that ran.

const { mkdirSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");
const vm = require("node:vm");

const scripts = new Map();

vm.Script = class extends vm.Script {
  constructor(text, options) {
    super(text, options);
    const [, name] = /^goccia:((?:packed|realm)\/.*)/.exec(options?.filename) ?? [];
    if (name !== undefined) scripts.set(name, this);
  }
};

process.on("exit", () => {
  const { codeCachePath } = require("../../dist/project/installation/shipped-script.js");
  for (const [name, script] of scripts) {
    mkdirSync(dirname(codeCachePath(name)), { recursive: true });
    writeFileSync(codeCachePath(name), script.createCachedData());
  }
});
