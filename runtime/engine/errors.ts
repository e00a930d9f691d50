// The errors that the engines raise themselves, in V8's words. What the host raises for
// them (`null.name`, `1n + 1`, a frozen object) already has those words.

import {
  isArray,
  NativeRangeError,
  NativeReferenceError,
  NativeTypeError,
  stringIndexOf,
  toText,
} from "./primordials.js";

/** Shows a value without running any of the program's code. */
export const describeValue = (value: unknown): string => {
  if (typeof value === "function") return "#<Function>";
  if (typeof value !== "object" || value === null) return toText(value);
  return isArray(value) ? "[object Array]" : "#<Object>";
};

const typeError = (message: string): TypeError => new NativeTypeError(message);

export const stackOverflow = (): RangeError =>
  new NativeRangeError("Maximum call stack size exceeded");

// Variables

export const notDefined = (name: string): ReferenceError =>
  new NativeReferenceError(`${name} is not defined`);

export const uninitialised = (name: string): ReferenceError =>
  new NativeReferenceError(
    name === "this"
      ? "Must call super constructor in derived class before accessing 'this' or returning from derived constructor"
      : `Cannot access '${name}' before initialization`,
  );

export const constantAssignment = (): TypeError => typeError("Assignment to constant variable.");

// Calls and iteration. Each `text` comes from `describeExpression`.

export const notAFunction = (text: string): TypeError => typeError(`${text} is not a function`);

export const notAConstructor = (text: string): TypeError =>
  typeError(`${text} is not a constructor`);

export const notIterable = (text: string): TypeError => typeError(`${text} is not iterable`);

export const notAsyncIterable = (text: string): TypeError =>
  typeError(`${text} is not async iterable`);

export const iteratorNotAnObject = (symbol: "iterator" | "asyncIterator"): TypeError =>
  typeError(`Result of the Symbol.${symbol} method is not an object`);

export const iteratorResultNotAnObject = (result: unknown): TypeError =>
  typeError(`Iterator result ${describeValue(result)} is not an object`);

export const iteratorWithoutThrow = (): TypeError =>
  typeError("The iterator does not provide a 'throw' method");

export const generatorRunning = (): TypeError => typeError("Generator is already running");

/**
 * `text` is null where the value has no expression of its own: a parameter, or a nested
 * pattern. `firstKey` is the pattern's first key, if that is a name or a string.
 */
export const notDestructurable = (
  value: null | undefined,
  text: string | null,
  firstKey: string | null,
): TypeError => {
  const property = firstKey === null ? "" : `property '${firstKey}' of `;
  return typeError(`Cannot destructure ${property}'${text ?? value}' as it is ${value}.`);
};

// Classes

export const badSuperclass = (value: unknown): TypeError =>
  typeError(`Class extends value ${describeValue(value)} is not a constructor or null`);

export const badSuperclassPrototype = (value: unknown): TypeError =>
  typeError(`Class extends value does not have valid prototype property ${describeValue(value)}`);

export const superNotAConstructor = (className: string): TypeError =>
  typeError(`Super constructor null of ${className || "anonymous class"} is not a constructor`);

export const superCalledTwice = (): ReferenceError =>
  new NativeReferenceError("Super constructor may only be called once");

export const badConstructorResult = (): TypeError =>
  typeError("Derived constructors may only return object or undefined");

export const superDeletion = (): ReferenceError =>
  new NativeReferenceError("Unsupported reference to 'super'");

export const readOnlySuperProperty = (key: PropertyKey): TypeError =>
  typeError(`Cannot assign to read only property '${toText(key)}' of object`);

export const readOfNullish = (value: null | undefined, key: PropertyKey): TypeError =>
  typeError(`Cannot read properties of ${value} (reading '${toText(key)}')`);

export const writeOfNullish = (value: null | undefined, key: PropertyKey): TypeError =>
  typeError(`Cannot set properties of ${value} (setting '${toText(key)}')`);

// Private members. Each `name` has its `#`.

/** A lowering numbers the fields behind a class's auto-accessors, which all show as one name. */
const shown = (name: string): string =>
  stringIndexOf(name, "#accessor$") === 0 ? "#accessor" : name;

export const privateReadOfStranger = (name: string): TypeError =>
  typeError(
    `Cannot read private member ${shown(name)} from an object whose class did not declare it`,
  );

export const privateWriteToStranger = (name: string): TypeError =>
  typeError(
    `Cannot write private member ${shown(name)} to an object whose class did not declare it`,
  );

export const privateMethodOfStranger = (className: string, isStatic: boolean): TypeError =>
  typeError(
    `Receiver must be ${isStatic ? "" : "an instance of "}class ${className || "anonymous"}`,
  );

export const privateMethodAssignment = (name: string): TypeError =>
  typeError(`Private method '${name}' is not writable`);

export const privateAccessorWithout = (name: string, half: "getter" | "setter"): TypeError =>
  typeError(`'${name}' was defined without a ${half}`);

export const privateFieldAddedTwice = (name: string): TypeError =>
  typeError(`Cannot initialize ${shown(name)} twice on the same object`);

export const privateMethodsAddedTwice = (className: string): TypeError =>
  typeError(
    `Cannot initialize private methods of class ${className || "anonymous"} twice on the same object`,
  );

export const privateSearchInPrimitive = (name: string, value: unknown): TypeError =>
  typeError(`Cannot use 'in' operator to search for '${name}' in ${describeValue(value)}`);
