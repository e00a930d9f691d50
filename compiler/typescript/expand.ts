// TypeScript that leaves code means what TypeScript's compiler makes of it. So it is rewritten
// before names are resolved, and no rule, lowering or backend has to know of it.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { LanguageOptions } from "../options.js";
import type { Program } from "../syntax/ast.js";
import type { Parsed } from "../syntax/parse.js";
import { walk } from "../syntax/traverse.js";
import { uniqueNamesFor } from "../syntax/unique-names.js";
import { eraseTypeAliases } from "./aliases.js";
import { expandDeclarations, type Expansion } from "./declarations.js";
import { expandParameterProperties } from "./parameter-properties.js";

/** Leaves the feature "members" if `storeMembers` has to follow. */
export const expandTypeScript = (
  program: Program,
  { features, erased }: Parsed,
  { typescriptEnums = false }: LanguageOptions,
): Diagnostic[] => {
  if (features.delete("typescript")) eraseTypeAliases(program, erased);
  else if (!features.has("enums")) return [];

  const uniqueName = uniqueNamesFor(program);
  const expansion: Expansion = { uniqueName, typescriptEnums, diagnostics: [], hasMembers: false };
  walk(program, (node) => {
    switch (node.type) {
      case "Program":
      case "BlockStatement":
      case "StaticBlock":
        node.body = expandDeclarations(node.body, expansion);
        break;
      case "SwitchCase":
        node.consequent = expandDeclarations(node.consequent, expansion);
        break;
      case "ClassDeclaration":
      case "ClassExpression":
        expandParameterProperties(node);
    }
  });
  if (expansion.hasMembers) features.add("members");
  return expansion.diagnostics;
};
