// The three backends. Each has a half that compiles, in the child, and one that runs, in the realm.

import { createRequire } from "node:module";
import type { GraphModule, ModuleGraph } from "../compiler/modules/graph.js";
import { writePayload } from "../runtime/javascript/payload.js";
import type { Mode } from "./job.js";

// A child loads only the backends that it is asked for.
const require = createRequire(import.meta.url);
const treeWalker = (): typeof import("../runtime/interpreter/prepare.js") =>
  require("../runtime/interpreter/prepare.js");
const bytecode = (): typeof import("../vm/compile.js") => require("../vm/compile.js");
const javaScript = (): typeof import("../compiler/emit/realm-module.js") =>
  require("../compiler/emit/realm-module.js");

interface Backend {
  readonly takesLoweredTree: boolean;
  /** Gives a string, since only primitives cross into a realm. */
  readonly compile: (module: GraphModule, graph: ModuleGraph, countSteps: boolean) => string;
  /** The name of the `<name>.realm.ts` that boots a realm, and runs those strings. */
  readonly realmScript: string;
}

export const backends: Readonly<Record<Mode, Backend>> = {
  interpreted: {
    // It is the reference against which lowering is tested.
    takesLoweredTree: false,
    compile: ({ checked }) => treeWalker().prepareModule(checked!),
    // runtime/interpreter/
    realmScript: "interpreted",
  },
  bytecode: {
    takesLoweredTree: true,
    compile: ({ checked }) => bytecode().compileModule(checked!),
    // vm/
    realmScript: "bytecode",
  },
  js: {
    takesLoweredTree: true,
    // The record of CommonJS is what its importers see, and not that of its factory.
    compile: (module, graph, countSteps) =>
      writePayload(
        javaScript().emitRealmModule({ ...module, record: module.checked!.record }, graph, {
          countSteps,
        }),
      ),
    // runtime/javascript/
    realmScript: "js",
  },
};
