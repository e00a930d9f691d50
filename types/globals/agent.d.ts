// `goccia/globals/agent`: `goccia/globals`, and what the agent preset adds to it. It takes the place
// of `@types/node`. In a `tsconfig.json`:
//   "lib": ["ESNext"], "types": ["goccia/globals/agent"]

import "../globals.js";
import "../agent/bytes.js";
import "../agent/events.js";
import "../agent/files.js";
import "../agent/modules.js";
import "../agent/process.js";
import "../agent/timers.js";
import "../agent/utilities.js";
import "../agent/variables.js";
