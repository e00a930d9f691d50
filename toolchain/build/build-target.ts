import { extname } from "node:path";
import { extensionOf } from "../../project/files/extensions.js";
import { readEntry, splitEntry } from "../../project/entry.js";
import { bundleFiles, type BuildContext } from "./bundle-files.js";
import type { Product } from "./product.js";
import type { Target } from "./targets.js";

const partPath = (path: string, part: number): string =>
  `${path.slice(0, path.length - extname(path).length)}[part${part}]${extname(path)}`;

/** One product, or under `--multifile` one for each part. Writes nothing. */
export const buildTarget = async (context: BuildContext, target: Target): Promise<Product[]> => {
  const whole = await readEntry(context.project, target.entryPath);
  const products: Product[] = [];
  for (const [index, entry] of splitEntry(whole).entries()) {
    const outputPath =
      entry === whole || target.outputPath === null
        ? target.outputPath
        : partPath(target.outputPath, index + 1);
    const request = { ...context, entry, outputPath };
    if (outputPath !== null && extensionOf(outputPath) === ".gbc") {
      const { bytecodeFile } = await import("./bytecode-file.js");
      products.push(await bytecodeFile(request));
    } else {
      products.push(await bundleFiles(request));
    }
  }
  return products;
};
