import { buildProject } from "../../toolchain/build/build.js";
import { deliver } from "../build/deliver.js";
import type { Execute } from "../main.js";
import { exitStatus } from "../exit-status.js";

export const execute: Execute = async (operands, project) => {
  if (project.settings.watch) {
    const { watchBuild } = await import("../build/watch.js");
    return watchBuild(operands, project);
  }

  const { products, failures } = await buildProject(project, operands);
  if (failures.length > 0) {
    const { reportFailure } = await import("../report-failure.js");
    return Math.max(...failures.map((error) => reportFailure(error)));
  }
  deliver(products);
  return exitStatus.success;
};
