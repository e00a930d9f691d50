import { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import { buildTarget } from "../build/build-target.js";
import { deliver, type Product } from "../build/product.js";
import { targetsOf } from "../build/targets.js";
import type { Execute } from "../main.js";
import { exitStatus } from "../../project/usage-error.js";

export const execute: Execute = async (operands, project) => {
  if (project.settings.watch) {
    const { watchBuild } = await import("../build/watch.js");
    return watchBuild(operands, project);
  }

  const cache = new ModuleCache();
  const products: Product[] = [];
  // By message, since entries that share a broken module fail alike.
  const failures = new Map<string, unknown>();
  for (const target of targetsOf(operands, project.settings.output)) {
    try {
      products.push(...(await buildTarget(project, target, cache)));
    } catch (error) {
      failures.set(`${error} ${JSON.stringify(error)}`, error);
    }
  }
  if (failures.size > 0) {
    const { reportFailure } = await import("../report-failure.js");
    return Math.max(...[...failures.values()].map((error) => reportFailure(error)));
  }
  deliver(products);
  return exitStatus.success;
};
