import type { ValuesModule } from "../../modules/host.js";
import { quote } from "../printer/literals.js";

/** Values that JSON cannot hold come in the shim's own format, which starts with a mark. */
export const needsDecoder = ({ values }: ValuesModule): boolean => values.startsWith("#");

/**
 * An expression for the array of a data module's values. Those that the program does not import
 * are left out where possible: a version number should not bring all of `package.json`.
 */
export const valuesExpression = (module: ValuesModule, used: ReadonlySet<number>): string => {
  if (needsDecoder(module)) return `$shim.part("wire-decoder").decode(${quote(module.values)})`;
  if (used.size === module.exportNames.length) return `JSON.parse(${quote(module.values)})`;
  const values = (JSON.parse(module.values) as unknown[])
    .slice(0, [...used].reduce((highest, index) => Math.max(highest, index), -1) + 1)
    .map((value, index) => (used.has(index) ? value : 0));
  return `JSON.parse(${quote(JSON.stringify(values))})`;
};
