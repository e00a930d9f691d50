import { isAbsolute, join } from "node:path";
import { dataExtensions, extensionOf, sourceExtensions } from "../files/extensions.js";

export const isPath = (specifier: string): boolean =>
  /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);

export const isInNodeModules = (path: string): boolean => /[/\\]node_modules[/\\]/.test(path);

const extensions = [...sourceExtensions, ...dataExtensions];

/** TypeScript has an import name the file that its source will become. */
const sourcesOf: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx", ".jsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
};

/** The files that an import of `path` may mean, best first. */
export const candidatesFor = (path: string): string[] => {
  const indexes = extensions.map((extension) => join(path, `index${extension}`));
  if (/[/\\]$/.test(path)) return indexes;
  const written = extensionOf(path);
  const sources = (sourcesOf[written] ?? []).map((other) => path.slice(0, -written.length) + other);
  return [path, ...sources, ...extensions.map((extension) => path + extension), ...indexes];
};
