// Imports and exports that name only types, without saying so.

import type { ExportNamedDeclaration, Program, Statement } from "../syntax/ast.js";
import { declaredIdentifiers, isDeclaration } from "../syntax/bound-names.js";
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

/**
 * Removes the imports that only types mention, and gives whether there were any. The
 * module is still loaded, as it is for `import { type Name }`.
 */
export const eraseTypeImports = (program: Program, erased: ErasedNames): boolean => {
  let found = false;
  for (const item of program.body) {
    if (item.type !== "ImportDeclaration") continue;
    const kept = item.specifiers.filter(
      ({ local }) => local.binding?.references.length !== 0 || !erased.referenced.has(local.name),
    );
    found ||= kept.length < item.specifiers.length;
    item.specifiers = kept;
  }
  return found;
};
