import { createRequire } from "node:module";
import { runPacked } from "../../project/installation/shipped-script.js";

// A code cache is good for one set of V8's flags. The heap's cap differs from child to child, and
// V8 has read it for good by now, so its flag can go back to the default.
if (process.execArgv.some((flag) => flag.startsWith("--max-old-space-size="))) {
  process.getBuiltinModule("node:v8").setFlagsFromString("--max-old-space-size=0");
}

runPacked("child", createRequire(import.meta.url));
