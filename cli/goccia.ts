#!/usr/bin/env node
// Node takes as long to start as `goccia run` takes to load and to read its files, so
// the command's first act is to start a child. The package's `bin` is the packed form of this file.

import { createRequire } from "node:module";
import { parseByteSize } from "../project/options/byte-size.js";
import { defaultStackSize } from "../sandbox/job.js";
import { runPacked } from "../project/installation/shipped-script.js";
import { findExecutable, isHostNode } from "../sandbox/host/supervisor/executable.js";
import { launchChild } from "../sandbox/host/supervisor/launch.js";
import { profileFor } from "../sandbox/host/supervisor/profile.js";

const words = process.argv.slice(2);

if (words[0] === "run" && isHostNode()) {
  // A wrong guess at the limits costs only the head start.
  const [, size = "0"] = / --max-memory[= ](\S+)/.exec(words.join(" ")) ?? [];
  const profile = profileFor({ maxMemory: parseByteSize(size) ?? 0, stackSize: defaultStackSize });
  const executable = findExecutable();
  const launched = launchChild(profile, executable);
  const packed = runPacked<typeof import("./run/start.js")>("run", createRequire(import.meta.url));
  packed.start(words, profile, executable, launched);
} else if (words[0] === "lint" || words[0] === "build") {
  runPacked(words[0], createRequire(import.meta.url));
} else {
  void import("../cli/main.js").then(({ main }) => main(words));
}
