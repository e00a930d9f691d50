import { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import { displayPath, realPath } from "../../project/files/paths.js";
import type { Project } from "../../project/project.js";
import { UsageError } from "../../project/usage-error.js";
import type { Product } from "./product.js";
import { tasksOf, type BuildTask } from "./tasks.js";

/** There are products only if nothing failed. */
export interface Build {
  readonly products: readonly Product[];
  readonly failures: readonly unknown[];
}

const refuseReplacingSources = (products: readonly Product[]): void => {
  const inputs = new Set(products.flatMap(({ inputIds }) => inputIds));
  for (const { path } of products.flatMap(({ files }) => files)) {
    if (path === null || !inputs.has(realPath(path))) continue;
    throw new UsageError(
      `The output would replace '${displayPath(path)}', which is one of the sources`,
      "Choose another --output",
    );
  }
};

/** `onLookUp` hears of every path that the result depends on. */
export const performTasks = async (
  project: Project,
  tasks: readonly BuildTask[],
  cache = new ModuleCache(),
  onLookUp: (path: string) => void = () => {},
): Promise<Build> => {
  const products: Product[] = [];
  // By message, since entries that share a broken module fail alike.
  const failures = new Map<string, unknown>();
  for (const task of tasks) {
    try {
      products.push(...(await task.perform({ project, cache, onLookUp })));
    } catch (thrown) {
      for (const error of thrown instanceof AggregateError ? thrown.errors : [thrown])
        failures.set(`${error} ${JSON.stringify(error)}`, error);
    }
  }
  if (failures.size > 0) return { products: [], failures: [...failures.values()] };
  refuseReplacingSources(products);
  return { products, failures: [] };
};

/** All that `goccia build` and the `build` function do, short of writing. */
export const buildProject = async (project: Project, entries: readonly string[]): Promise<Build> =>
  performTasks(project, tasksOf(entries, project.settings));
