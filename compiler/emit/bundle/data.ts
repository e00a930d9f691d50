import type { ValuesModule } from "../../modules/host.js";
import { endsInlineScript, quote } from "../printer/literals.js";

/** Values that JSON cannot hold come in the shim's own format, which starts with a mark. */
export const needsDecoder = ({ values }: ValuesModule): boolean => values.startsWith("#");

/** A literal needs no quotes around its keys, but a parser of JavaScript has less stack than one of JSON. */
const isSafeAsLiteral = (json: string): boolean =>
  !/"__proto__"|[\u2028\u2029]|[\]}]{64}/u.test(json) && !endsInlineScript(json);

/**
 * An expression for the array of a data module's values. Those that the program does not import
 * are left out where possible: a version number should not bring all of `package.json`.
 */
export const valuesExpression = (
  module: ValuesModule,
  used: ReadonlySet<number>,
  asLiteral: boolean,
): string => {
  const expressionOf = (json: string): string =>
    asLiteral && isSafeAsLiteral(json) ? json : `JSON.parse(${quote(json)})`;
  if (needsDecoder(module)) return `$shim.part("wire-decoder").decode(${quote(module.values)})`;
  if (used.size === module.exportNames.length) return expressionOf(module.values);
  const values = (JSON.parse(module.values) as unknown[])
    .slice(0, [...used].reduce((highest, index) => Math.max(highest, index), -1) + 1)
    .map((value, index) => (used.has(index) ? value : 0));
  return expressionOf(JSON.stringify(values));
};
