import { forEachIn } from "../engine/lists.js";
import { isObject } from "../engine/objects.js";
import { createObject, NativeTypeError, objectKeys } from "../engine/primordials.js";

/** Reads the second argument of `import()`: https://tc39.es/ecma262/#sec-evaluate-import-call */
export const readImportAttributes = (options: unknown): Record<string, string> => {
  const attributes: Record<string, string> = createObject(null);
  if (options === undefined) return attributes;
  if (!isObject(options)) {
    throw new NativeTypeError("The second argument of import() must be an object");
  }
  const given = options.with;
  if (given === undefined) return attributes;
  if (!isObject(given)) throw new NativeTypeError("The 'with' option must be an object");
  forEachIn(objectKeys(given), (key) => {
    const value = given[key];
    if (typeof value !== "string") {
      throw new NativeTypeError("Import attribute value must be a string");
    }
    attributes[key] = value;
  });
  return attributes;
};
