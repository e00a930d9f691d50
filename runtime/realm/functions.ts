// Where functions meet text: `Function.prototype.toString` and the Function constructors.

import { mapList } from "../engine/lists.js";
import {
  functionToString,
  getOwnPropertyDescriptor,
  getPrototypeOf,
  hasOwn,
  NativeTypeError,
  setPrototypeOf,
  stringSlice,
} from "../engine/primordials.js";
import { replaceConstructor, replaceValue, type Constructor } from "./guards/replace.js";

const nativeBody = "{ [native code] }";

/** The engine's and the shim's functions are built-ins to the program, so their text is hidden. */
const builtInText = (callable: object): string => {
  const text = functionToString(callable);
  if (stringSlice(text, -nativeBody.length) === nativeBody) return text;
  const descriptor = getOwnPropertyDescriptor(callable, "name");
  const name = descriptor !== undefined && hasOwn(descriptor, "value") ? descriptor.value : "";
  return `function ${typeof name === "string" ? name : ""}() ${nativeBody}`;
};

/** https://tc39.es/ecma262/#sec-function.prototype.tostring */
export const installToString = (sourceTextOf: (callable: object) => string | undefined): void => {
  const { toString } = {
    toString(this: object): string {
      return (typeof this === "function" ? sourceTextOf(this) : undefined) ?? builtInText(this);
    },
  };
  replaceValue(Function.prototype, "toString", toString);
};

/** Compiles `<keyword> anonymous(<parameters>) { <body> }`, and gives the function. */
export type FunctionMaker = (keyword: string, parameters: string, body: string) => object;

/** https://tc39.es/ecma262/#sec-createdynamicfunction */
const createDynamicFunction = (make: FunctionMaker, keyword: string, parts: unknown[]): object => {
  const texts = mapList(parts, (part) => `${part}`);
  let parameters = "";
  for (let index = 0; index < texts.length - 1; index++) {
    parameters += index === 0 ? texts[index] : `,${texts[index]}`;
  }
  return make(keyword, parameters, texts.length === 0 ? "" : texts[texts.length - 1]);
};

const refuse: FunctionMaker = () => {
  throw new NativeTypeError(
    "Dynamic code generation is disabled: write an arrow function, or pass --unsafe-function-constructor",
  );
};

/** Without a `make`, each of the four constructors throws. */
export const installFunctionConstructors = (make: FunctionMaker = refuse): void => {
  const replace = (keyword: string, sample: object): Constructor => {
    const original: Constructor = getPrototypeOf(sample).constructor;
    const standIn: Constructor = replaceConstructor(original, {
      apply: (_, __, parts) => createDynamicFunction(make, keyword, parts),
      construct: (_, parts, newTarget) => {
        const made = createDynamicFunction(make, keyword, parts);
        const prototype: unknown = newTarget === standIn ? null : newTarget.prototype;
        const isObject =
          typeof prototype === "function" || (typeof prototype === "object" && prototype !== null);
        return isObject ? setPrototypeOf(made, prototype) : made;
      },
    });
    return standIn;
  };
  const base = replace("function", () => {});
  const relatives = [
    replace("async function", async () => {}),
    replace("function*", function* () {}),
    replace("async function*", async function* () {}),
  ];
  for (const relative of relatives) setPrototypeOf(relative, base);
};
