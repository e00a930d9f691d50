// https://www.typescriptlang.org/docs/handbook/namespaces.html

import { misplacedKeyword, misplacedReturn } from "../../diagnostics/catalogue/early-errors.js";
import { namespaceDeclaration } from "../../diagnostics/catalogue/types.js";
import type { Identifier, Namespace, Statement } from "../ast.js";
import { returnsIn } from "../returns.js";
import { parseBraced, parseSeparated } from "./lists.js";
import { parseBindingIdentifier } from "./names.js";
import type { Parser } from "./parser.js";
import { parseModuleItem } from "./statements.js";
import { atDeclaredName } from "./type-declarations.js";

export const atNamespace = (parser: Parser): boolean =>
  parser.dialect.types &&
  (parser.atWord("namespace") || parser.atWord("module")) &&
  parser.peek(atDeclaredName);

const linksModules = (statement: Statement): boolean =>
  statement.type === "ExportNamedDeclaration"
    ? statement.declaration === null
    : /^(?:Import|Export)/.test(statement.type);

/** `export {}` says only that the other declarations are not exported. */
const doesNothing = (statement: Statement): boolean =>
  statement.type === "EmptyStatement" ||
  (statement.type === "ExportNamedDeclaration" &&
    statement.declaration === null &&
    statement.source === null &&
    statement.specifiers.length === 0);

const parseBody = (parser: Parser): Pick<Namespace, "body" | "ambientExports"> => {
  const outer = parser.erased;
  const inner = {
    ...outer,
    declared: new Set<string>(),
    exported: new Set<string>(),
    ambient: new Set<string>(),
  };
  parser.erased = inner;
  try {
    const items = parseBraced(parser, parseModuleItem).filter((item) => !doesNothing(item));
    for (const item of items.filter(linksModules)) {
      const keyword = item.type === "ImportDeclaration" ? "import" : "export";
      parser.report(misplacedKeyword(item, keyword, "outside a namespace, in this form"));
    }
    for (const node of items.flatMap(returnsIn)) parser.report(misplacedReturn(node));
    const ambient = [...inner.ambient];
    for (const name of ambient) if (!inner.exported.has(name)) outer.ambient.add(name);
    return {
      body: items.filter((item) => !linksModules(item)),
      ambientExports: ambient.filter((name) => inner.exported.has(name)),
    };
  } finally {
    parser.erased = outer;
  }
};

/** Null for one that holds only types. */
export const parseNamespace = (parser: Parser, isExported: boolean): Namespace | null => {
  const { start, end: keywordEnd } = parser;
  parser.next();
  parser.descend();
  const [first, ...path] = parseSeparated(parser, ".", parseBindingIdentifier);
  const contents = parseBody(parser);
  parser.ascend();
  const { compatTypeScript } = parser.dialect;
  if (contents.body.length === 0 && !(compatTypeScript && contents.ambientExports.length > 0)) {
    parser.erased.declared.add(first.name);
    if (isExported) parser.erased.exported.add(first.name);
    return null;
  }
  if (!compatTypeScript) parser.report(namespaceDeclaration({ start, end: keywordEnd }));
  parser.features.add("typescript");

  const end = parser.previousEnd;
  const around = (inner: typeof contents, id: Identifier): Namespace => ({
    type: "BlockStatement",
    start,
    end,
    id,
    isExported: id !== first || isExported,
    scope: null,
    ...inner,
  });
  const nest = (inner: typeof contents, id: Identifier) => ({
    body: [around(inner, id)],
    ambientExports: [],
  });
  return around(path.reduceRight(nest, contents), first);
};
