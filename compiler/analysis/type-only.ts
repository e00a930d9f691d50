// Imports and exports that name only types, without saying so.

import type { CheckedModule } from "../module.js";
import type { ExportNamedDeclaration, Program, Span, Statement } from "../syntax/ast.js";
import { declaredIdentifiers, isDeclaration } from "../syntax/bound-names.js";
import { dialectOf } from "../syntax/dialect.js";
import { nameOf } from "../syntax/keys.js";
import type { ErasedNames } from "../syntax/parser/parser.js";

const valueNames = (statement: Statement | null): string[] => {
  if (isDeclaration(statement)) return declaredIdentifiers(statement).map(({ name }) => name);
  switch (statement?.type) {
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local.name);
    case "ExportNamedDeclaration":
      return valueNames(statement.declaration);
    case "ExportDefaultDeclaration":
      return "id" in statement.declaration && statement.declaration.id
        ? [statement.declaration.id.name]
        : [];
    default:
      return [];
  }
};

/** Removes `export { Name }` where `Name` was erased. It runs before scopes are resolved. */
export const eraseTypeExports = (program: Program, erased: ErasedNames): void => {
  if (erased.declared.size === 0 && erased.ambient.size === 0) return;
  const values = new Set(program.body.flatMap(valueNames));
  for (const name of values) erased.ambient.delete(name);
  const isErased = (name: string, exportName: string): boolean => {
    if (values.has(name) || !(erased.declared.has(name) || erased.ambient.has(name))) return false;
    erased.exported.add(exportName);
    return true;
  };
  const eraseSpecifiers = (item: ExportNamedDeclaration): void => {
    item.specifiers = item.specifiers.filter(
      (specifier) =>
        specifier.type !== "ExportSpecifier" ||
        !isErased(nameOf(specifier.local), nameOf(specifier.exported)),
    );
  };
  program.body = program.body.filter((item) => {
    if (item.type === "ExportNamedDeclaration" && item.source === null) eraseSpecifiers(item);
    if (item.type !== "ExportDefaultDeclaration" || item.declaration.type !== "Identifier")
      return true;
    return erased.ambient.has(item.declaration.name) || !isErased(item.declaration.name, "default");
  });
};

/** The parser has dropped each `type Name`, so only the text shows that the braces held some. */
const namedOnlyTypes = (text: string, { start }: Span, source: Span): boolean =>
  /\{\s*type\b/.test(text.slice(start, source.start).replace(/\/\*[^]*?\*\/|\/\/.*/g, " "));

/**
 * Removes the imports that only types mention, and gives whether there were any. As in
 * TypeScript, a statement that is left with none of its names loads nothing.
 */
export const eraseTypeImports = (
  { program, file, options }: CheckedModule,
  erased: ErasedNames,
): boolean => {
  const dropsStatements = dialectOf(file.fileName).typesFirst && !options.verbatimModuleSyntax;
  let found = false;
  program.body = program.body.filter((item) => {
    if (!("specifiers" in item) || item.source === null) return true;
    const written = item.specifiers.length;
    if (item.type === "ImportDeclaration") {
      item.specifiers = item.specifiers.filter(
        ({ local }) => local.binding?.references.length !== 0 || !erased.referenced.has(local.name),
      );
    }
    const isDropped =
      dropsStatements &&
      item.specifiers.length === 0 &&
      (written > 0 || namedOnlyTypes(file.text, item, item.source));
    found ||= isDropped || item.specifiers.length < written;
    return !isDropped;
  });
  return found;
};
