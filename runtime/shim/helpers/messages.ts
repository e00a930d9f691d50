// The run-time errors of the syntax that gets lowered. The tree-walker raises the same ones.

import { NativeReferenceError, NativeTypeError } from "../../engine/primordials.js";

export const noPatternMatched = (): Error => new NativeTypeError("No pattern matched");

export const customMatcherNotCallable = (): Error =>
  new NativeTypeError("Symbol.customMatcher must be callable");

export const extractorNeedsMatcher = (): Error =>
  new NativeTypeError("Extractor pattern requires a custom matcher");

export const badExtractorResult = (): Error =>
  new NativeTypeError("Extractor pattern result must be true, false, or iterable");

export const badEnumMember = (name: string): Error =>
  new NativeTypeError(`Enum member '${name}' must be a number, string, or symbol`);

export const typeNotAssignable = (actual: string, expected: string): Error =>
  new NativeTypeError(`Type '${actual}' is not assignable to type '${expected}'`);

export const notDisposable = (isAsync: boolean): Error =>
  new NativeTypeError(
    `Value is not disposable (missing ${isAsync ? "[Symbol.asyncDispose] and " : ""}[Symbol.dispose])`,
  );

export const disposerNotCallable = (name: "dispose" | "asyncDispose"): Error =>
  new NativeTypeError(`Property [Symbol.${name}] is not a function`);

export const suppressedMessage = "An error was suppressed during disposal";

export const decoratorNotCallable = (): Error =>
  new NativeTypeError("Decorator must be a function");

const decoratorResults = {
  class: "Class decorator must return a class",
  method: "Method decorator must return a function",
  getter: "Getter decorator must return a function",
  setter: "Setter decorator must return a function",
  field: "Field decorator must return a function",
  accessor: "Accessor decorator must return an object",
};

export type DecoratorKind = keyof typeof decoratorResults;

export const badDecoratorResult = (kind: DecoratorKind): Error =>
  new NativeTypeError(`${decoratorResults[kind]} or undefined`);

export const badAccessorPart = (part: "get" | "set" | "init"): Error =>
  new NativeTypeError(`Accessor decorator's '${part}' must be a function or undefined`);

export const initializerNotCallable = (): Error =>
  new NativeTypeError("An initializer must be a function");

export const initializerTooLate = (): Error =>
  new NativeTypeError("Cannot add an initializer after decoration has finished");

export const accessNeedsObject = (): Error =>
  new NativeTypeError("A decorator's access functions need an object");

export const notAMember = (name: string): Error =>
  new NativeTypeError(`The object has no private member ${name}`);

export const assignmentToConstant = (): Error =>
  new NativeTypeError("Assignment to constant variable.");

export const beforeInitialization = (name: string): Error =>
  new NativeReferenceError(`Cannot access '${name}' before initialization`);
