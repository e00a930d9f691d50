// The entry of a packed command that needs no child.

import { main } from "./main.js";

// These commands are over in about a second. Node 20 has no quick optimiser, and with less inlining
// its slow one is done much sooner. A tree outlives every collection, so there should be few.
if (process.versions.node.startsWith("20.")) {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120");
  setFlagsFromString("--semi-space-growth-factor=16");
}

void main(process.argv.slice(2));
