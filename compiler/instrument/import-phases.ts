// Lets every backend run `import.defer()` and `import.source()` as an `import()` with other options.

import type { CheckedModule } from "../module.js";
import { phaseKey } from "../modules/phases.js";
import * as build from "../syntax/builders.js";
import { walk } from "../syntax/traverse.js";

export const passPhases = ({ program }: CheckedModule): void =>
  walk(program, (node) => {
    if (node.type !== "ImportExpression" || node.phase === undefined) return;
    const pair = [build.literal(node, node.phase), node.options ?? build.undefinedValue(node)];
    node.options = build.object(node, [build.property(node, phaseKey, build.array(node, pair))]);
    delete node.phase;
  });
