// Text that reads, but that the standard rejects before it runs.

import { diagnostic } from "../diagnostic.js";

export const duplicateDeclaration = diagnostic({
  code: "duplicate-declaration",
  message: (name: string) => `Identifier '${name}' has already been declared`,
  suggestion: "Rename or remove one of the two",
});

export const restrictedName = diagnostic({
  code: "restricted-name",
  message: (name: string) => `'${name}' cannot be declared or assigned to in strict mode`,
  suggestion: "Choose another name",
});

export const missingInitialiser = diagnostic({
  code: "missing-initialiser",
  message: (kind: string) => `Missing initialiser in ${kind} declaration`,
  suggestion: (kind: string) =>
    kind === "const" ? "Give it a value, or use 'let'" : "Give it a value",
});

export const undeclaredPrivateName = diagnostic({
  code: "undeclared-private-name",
  message: (name: string) => `Private field '${name}' must be declared in an enclosing class`,
  suggestion: (name: string) => `Declare it in the class body: ${name};`,
});

export const undeclaredExport = diagnostic({
  code: "undeclared-export",
  message: (name: string) => `Export '${name}' is not declared in this module`,
  suggestion: "Declare it, or export it from the module that does",
});

export const duplicateExport = diagnostic({
  code: "duplicate-export",
  message: (name: string) => `Duplicate export of '${name}'`,
  suggestion: "Remove one, or rename it with 'as'",
});

export const duplicateKey = diagnostic({
  code: "duplicate-key",
  message: (what: string, name: string) => `Duplicate ${what} '${name}'`,
  suggestion: "Rename or remove one of the two",
});

export const invalidExportName = diagnostic({
  code: "invalid-export-name",
  message: "The name of an export must be well-formed Unicode",
});

export const misplacedAwait = diagnostic({
  code: "misplaced-await",
  message: "'await' is only valid in the body of an async function or at the top level of a module",
  suggestion: "Mark the enclosing function 'async'",
});

export const misplacedYield = diagnostic({
  code: "misplaced-yield",
  message: "'yield' is only valid in the body of a generator",
  suggestion: "Use a generator method: { *name() { ... } }",
});

export const misplacedReturn = diagnostic({
  code: "misplaced-return",
  message: "'return' is only valid inside a function",
  suggestion: "The value of a program's last expression is its result: leave out 'return'",
});

export const misplacedJump = diagnostic({
  code: "misplaced-jump",
  message: (keyword: "break" | "continue") =>
    `'${keyword}' is only valid inside a loop${keyword === "break" ? " or a 'switch'" : ""}`,
  suggestion: "In a callback, use 'return', or change the call to a 'for...of' loop",
});

export const unknownLabel = diagnostic({
  code: "unknown-label",
  message: (name: string, target: string) => `No enclosing ${target} has the label '${name}'`,
});

export const misplacedKeyword = diagnostic({
  code: "misplaced-keyword",
  message: (keyword: string, place: string) => `'${keyword}' is only valid ${place}`,
});

export const invalidDelete = diagnostic({
  code: "invalid-delete",
  message: (what: string) => `${what} cannot be deleted`,
  suggestion: "Assign 'undefined' to it instead",
});

export const shorthandInitialiser = diagnostic({
  code: "shorthand-initialiser",
  message: "'=' in an object is only valid in a destructuring pattern",
  suggestion: "Use ':' to give a property a value",
});

export const invalidAccessor = diagnostic({
  code: "invalid-accessor",
  message: (kind: "get" | "set") =>
    kind === "get"
      ? "A getter takes no parameters"
      : "A setter takes exactly one parameter, which is not a rest parameter",
});

export const invalidClassMember = diagnostic({
  code: "invalid-class-member",
  message: (what: string, name: string) => `${what} cannot be named '${name}'`,
  suggestion: "Choose another name",
});

export const invalidUseStrict = diagnostic({
  code: "invalid-use-strict",
  message: `"use strict" is not allowed in a function with default, rest or destructured parameters`,
  suggestion: "Remove it: all GocciaScript is strict",
});

export const unevenAlternatives = diagnostic({
  code: "uneven-pattern-bindings",
  message: (name: string) => `Every alternative of an 'or' pattern must bind '${name}' alike`,
  suggestion: (name: string) =>
    `Bind it with the same keyword in each, or once for all: (A or B) as ${name}`,
});

export const bindingUnderNot = diagnostic({
  code: "binding-under-not",
  message: "A 'not' pattern cannot bind a name",
  suggestion: "Use '_' here, and bind outside: not Pattern as name",
});
