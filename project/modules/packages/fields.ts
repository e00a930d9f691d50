// What the fields of a manifest mean. Nothing here looks at the disk.

import { join, posix } from "node:path";
import { resolveExports, resolveImports, type PathConditionsMap } from "resolve-pkg-maps";
import { FileError } from "../../files/file-error.js";
import { isObject, type Manifest, type Scope } from "./manifests.js";

/** Which of a package's builds to take. */
export interface Target {
  /** Besides `default`, and `import` or `require`. */
  readonly conditions: readonly string[];
  readonly mainFields: readonly string[];
  /** Whether the replacements in an object under `browser` hold. */
  readonly browserField: boolean;
}

/** A realm is neither Node nor a browser. It takes the file that Node would, where it can. */
export const realmTarget: Target = {
  conditions: ["module-sync"],
  mainFields: ["main", "module"],
  browserField: false,
};

/** For a file that imports a module of Node which the program lacks. */
export const nodelessTarget: Target = {
  conditions: ["worker", "browser"],
  mainFields: ["browser", "main", "module"],
  browserField: true,
};

/**
 * Node goes on to the next condition where none of those nested in one applies, and the library
 * does not. So such branches are cut first.
 */
const applicable = (target: unknown, conditions: readonly string[]): unknown => {
  if (!isObject(target)) return target;
  const branches = Object.entries(target)
    .filter(([key]) => /^[.#]|^default$/.test(key) || conditions.includes(key))
    .map(([key, branch]) => [key, applicable(branch, conditions)])
    .filter(([, branch]) => branch !== undefined);
  return branches.length === 0 ? undefined : Object.fromEntries(branches);
};

const lookUp = (
  { folder, manifest }: Scope,
  field: "exports" | "imports",
  key: string,
  conditions: readonly string[],
): string[] => {
  const follow = field === "exports" ? resolveExports : resolveImports;
  try {
    return follow((applicable(manifest[field], conditions) ?? {}) as PathConditionsMap, key, [
      ...conditions,
    ]);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_PACKAGE_PATH_NOT_EXPORTED" || code === "ERR_PACKAGE_IMPORT_NOT_DEFINED")
      return [];
    const cause = (error as Error).message.replace(/^\[\w+\]: /, "");
    throw new FileError("unreadable", join(folder, "package.json"), cause);
  }
};

/** https://nodejs.org/api/packages.html#exports. Throws a FileError. */
export const exportedTargets = (
  scope: Scope,
  subpath: string,
  conditions: readonly string[],
): string[] => lookUp(scope, "exports", subpath, conditions);

/** https://nodejs.org/api/packages.html#imports. Throws a FileError. */
export const importedTargets = (
  scope: Scope,
  specifier: string,
  conditions: readonly string[],
): string[] => lookUp(scope, "imports", specifier, conditions);

export const exportedSubpaths = ({ exports }: Manifest): string[] =>
  isObject(exports) ? Object.keys(exports).filter((key) => /^\.\/[^*]*$/.test(key)) : [];

export const mainFilesOf = (manifest: Manifest, { mainFields }: Target): string[] =>
  mainFields
    .map((field) => manifest[field])
    .filter((file): file is string => typeof file === "string" && file !== "");

/**
 * https://github.com/defunctzombie/package-browser-field-spec
 * `name` is a specifier, or a file's path from the manifest with "./" before it.
 * False stands for an empty module.
 */
export const browserReplacement = (
  { browser }: Manifest,
  name: string,
): string | false | undefined => {
  if (!isObject(browser)) return undefined;
  const stem = name.replace(/\.(?:[cm]?js|json)$/, "");
  const keys = name.startsWith("./")
    ? [name, name.slice(2), stem, stem.replace(/\/index$/, "")]
    : [name];
  const replacement = keys.map((key) => browser[key]).find((value) => value !== undefined);
  return typeof replacement === "string" || replacement === false ? replacement : undefined;
};

const globPattern = (glob: string): RegExp => {
  const path = glob.includes("/") ? posix.normalize(glob) : `**/${glob}`;
  const source = path.replace(/\*\*\/?|\{[^{}]*\}|[^\w/]/g, (part) => {
    if (part.startsWith("**")) return part.endsWith("/") ? "(?:.*/)?" : ".*";
    if (part.length > 1)
      return `(?:${part
        .slice(1, -1)
        .replace(/[^\w,]/g, "\\$&")
        .replaceAll(",", "|")})`;
    return { "*": "[^/]*", "?": "[^/]" }[part] ?? `\\${part}`;
  });
  return new RegExp(`^${source}$`, "s");
};

/** https://webpack.js.org/guides/tree-shaking/. `file` is a path from the manifest. */
export const hasSideEffects = ({ sideEffects }: Manifest, file: string): boolean =>
  Array.isArray(sideEffects)
    ? sideEffects.some((glob) => typeof glob !== "string" || globPattern(glob).test(file))
    : sideEffects !== false;
