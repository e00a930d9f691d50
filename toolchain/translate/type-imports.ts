// A host that links modules itself knows nothing of types, and refuses a name that is only one.

import type { CheckedModule } from "../../compiler/module.js";
import type { ImportRequest } from "../../compiler/modules/host.js";
import type { ExportSpecifier, Node } from "../../compiler/syntax/ast.js";
import { nameOf } from "../../compiler/syntax/keys.js";
import { requestIn } from "./redirect.js";

/** Whether the name that a module takes from another is only a type there. */
export type IsType = (request: ImportRequest, name: string) => boolean;

/** Removes each import and re-export of a type that does not say `type`. */
export const dropTypeImports = ({ program }: CheckedModule, isType: IsType): void => {
  const exportLists = program.body.filter((item) => item.type === "ExportNamedDeclaration");
  const passedOn = new Set<Node>(
    exportLists
      .flatMap((item) => (item.source === null ? (item.specifiers as ExportSpecifier[]) : []))
      .map(({ local }) => local),
  );
  const dropped = new Set<string>();

  for (const item of program.body) {
    if (item.type !== "ImportDeclaration") continue;
    item.specifiers = item.specifiers.filter((specifier) => {
      const { name, binding } = specifier.local;
      // Asking means reading the other module, and a name that the code uses is no type.
      const isUsed = binding?.references.some((reference) => !passedOn.has(reference));
      if (isUsed || specifier.type === "ImportNamespaceSpecifier") return true;
      const imported = "imported" in specifier ? nameOf(specifier.imported) : "default";
      if (isType(requestIn(item.source, item.attributes), imported)) dropped.add(name);
      return !dropped.has(name);
    });
  }

  for (const item of exportLists) {
    const request = item.source && requestIn(item.source, item.attributes);
    item.specifiers = item.specifiers.filter((specifier) => {
      if (specifier.type !== "ExportSpecifier") return true;
      const name = nameOf(specifier.local);
      return !(request === null ? dropped.has(name) : isType(request, name));
    });
  }
};
