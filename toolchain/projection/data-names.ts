import { dataExtensions } from "../../project/files/extensions.js";

/**
 * The data file that a path would declare. TypeScript looks for the types of `rates.yaml` in
 * `rates.d.yaml.ts`: https://www.typescriptlang.org/tsconfig/#allowArbitraryExtensions
 */
export const dataFileDeclaredBy = (path: string): string | null => {
  const [, stem, extension] = /^(.*)\.d(\.\w+)\.ts$/s.exec(path) ?? [];
  return dataExtensions.includes(extension?.toLowerCase()) ? stem + extension : null;
};
