// The ways in which a module's text can be made smaller.

import { examine } from "../../../compiler/check.js";
import { SourceFile } from "../../../compiler/diagnostics/source-file.js";
import type { LanguageOptions } from "../../../compiler/options.js";
import type { Node, Span } from "../../../compiler/syntax/ast.js";
import { forEachChild, walk } from "../../../compiler/syntax/traverse.js";

/** Puts `text` in the place of a span. */
export interface Reduction extends Span {
  readonly text: string;
}

const isStatement = ({ type }: Node): boolean => /(Statement|Declaration)$/.test(type);
const isExpression = ({ type }: Node): boolean =>
  /(Expression|Literal|^JSXElement|^JSXFragment)$/.test(type);
const isPattern = ({ type }: Node): boolean => type.endsWith("MatchPattern");

/** The keys of lists whose items can be left out, with or without a comma. */
const listKeys =
  /^(body|consequent|cases|clauses|decorators|attributes|children|members|properties|elements|arguments|params|specifiers|declarations)$/;

/** The nearest nodes below `node` that could stand in its place. */
const standIns = (node: Node, fits: (node: Node) => boolean): Node[] => {
  const found: Node[] = [];
  forEachChild(node, (child) => found.push(...(fits(child) ? [child] : standIns(child, fits))));
  return found;
};

const reductionsOf = (node: Node, isListed: boolean, source: string): Reduction[] => {
  const { start, end } = node;
  const textOf = (part: Span): string => source.slice(part.start, part.end);
  const texts: string[] = [];

  if (isStatement(node)) {
    if (node.type === "BlockStatement") texts.push("{}", textOf(node).slice(1, -1));
    else texts.push(...standIns(node, isStatement).map(textOf));
  } else if (isExpression(node)) {
    const parts = standIns(node, (part) => isExpression(part) || part.type === "Identifier");
    texts.push("0", ...parts.map((part) => `(${textOf(part)})`), ...parts.map(textOf));
  } else if (node.type === "CatchClause") {
    texts.push("");
  } else if (isPattern(node)) {
    texts.push("_", ...standIns(node, isPattern).map(textOf));
  }

  const separator = /^\s*[,;]?\s*/.exec(source.slice(end, end + 40))![0];
  const removal = isListed ? [{ start, end: end + separator.length, text: "" }] : [];
  return [...removal, ...texts.map((text) => ({ start, end, text }))];
};

export const isValid = (fileName: string, text: string, options: LanguageOptions): boolean =>
  examine(new SourceFile(fileName, text), options).diagnostics.length === 0;

/** Those that remove most come first. Not all of them leave a valid program. */
export const reductions = (
  fileName: string,
  text: string,
  options: LanguageOptions,
): Reduction[] => {
  const { module } = examine(new SourceFile(fileName, text), options);
  if (module === null) return [];

  const found: Reduction[] = [];
  walk(module.program, (parent) => {
    forEachChild(parent, (node, _, key) => {
      const isListed = listKeys.test(key) && Array.isArray(Reflect.get(parent, key));
      found.push(...reductionsOf(node, isListed, text));
    });
  });
  const saving = ({ start, end, text: replacement }: Reduction): number =>
    end - start - replacement.length;
  return found.filter((reduction) => saving(reduction) > 0).sort((a, b) => saving(b) - saving(a));
};
