// TypeScript that cannot simply be erased.

import { diagnostic } from "../diagnostic.js";

export const namespaceDeclaration = diagnostic({
  code: "no-namespace",
  message: "Namespaces are not supported in GocciaScript",
  suggestion: "Move the members to a module of their own, or use an object",
});

export const parameterProperty = diagnostic({
  code: "no-parameter-property",
  message: "Parameter properties are not supported in GocciaScript",
  suggestion: "Declare the field in the class and assign it in the constructor",
});

export const angleBracketCast = diagnostic({
  code: "no-angle-bracket-cast",
  message: "'<Type>value' casts are not supported in GocciaScript",
  suggestion: "Use 'value as Type' instead",
});

export const jsxInTypeScript = diagnostic({
  code: "jsx-in-ts-file",
  message: "JSX is not allowed in a .ts file",
  suggestion: "Rename the file to .tsx",
});

export const commonJsSyntax = diagnostic({
  code: "no-import-equals",
  message: (keyword: string) => `'${keyword} =' is not supported in GocciaScript`,
  suggestion: (keyword: string) =>
    keyword === "import"
      ? `Use 'import * as name from "./module.js"' instead`
      : "Use named exports instead: export { name }",
});

export const enumWithoutInitialiser = diagnostic({
  code: "enum-needs-initialiser",
  message: (name: string) => `Enum member '${name}' needs an initialiser`,
  suggestion: (name: string) => `Give it a value: ${name} = 0`,
});
