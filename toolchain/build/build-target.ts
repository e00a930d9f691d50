import { extname } from "node:path";
import type { ModuleCache } from "../../compiler/emit/bundle/prepare.js";
import { extensionOf } from "../../project/files/extensions.js";
import { readEntry, splitEntry } from "../../project/entry.js";
import type { Project } from "../../project/project.js";
import { bundleFiles } from "./bundle-files.js";
import type { Product } from "./product.js";
import type { Target } from "./targets.js";

const partPath = (path: string, part: number): string =>
  `${path.slice(0, path.length - extname(path).length)}[part${part}]${extname(path)}`;

/** One product, or under `--multifile` one for each part. Writes nothing. */
export const buildTarget = async (
  project: Project,
  target: Target,
  cache: ModuleCache,
  onLookUp: (path: string) => void = () => {},
): Promise<Product[]> => {
  const whole = await readEntry(project, target.entryPath);
  const products: Product[] = [];
  for (const [index, entry] of splitEntry(whole).entries()) {
    const outputPath =
      entry === whole || target.outputPath === null
        ? target.outputPath
        : partPath(target.outputPath, index + 1);
    const request = { project, entry, outputPath, cache, onLookUp };
    if (outputPath !== null && extensionOf(outputPath) === ".gbc") {
      const { bytecodeFile } = await import("./bytecode-file.js");
      products.push(await bytecodeFile(request));
    } else {
      products.push(await bundleFiles(request));
    }
  }
  return products;
};
