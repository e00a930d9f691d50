// What `compiler/instrument/regexps.ts` calls. `RegExp` itself stays as it is: any change to it
// or to its prototype would take every regular expression off the engine's fast paths.

import { constructors } from "../../engine/primordials.js";
import { isObject, toText } from "../support/operations.js";
import { matches } from "../support/text.js";
import { createExtended, isExtended } from "./extended.js";

const { RegExp, SyntaxError } = constructors;

export const createRegExp = (source: string, flags: string | undefined): RegExp => {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    if (error instanceof SyntaxError && matches(/\(\?[ims<-]/, source))
      return createExtended(source, flags);
    throw error;
  }
};

function constructRegExp(pattern: unknown, flags: unknown): RegExp {
  const flagText = () => (flags === undefined ? undefined : toText(flags));
  if (typeof pattern === "string") return createRegExp(pattern, flagText());
  if (isObject(pattern) && isExtended(pattern)) {
    return new.target === undefined && flags === undefined
      ? pattern
      : createExtended(pattern, flagText());
  }
  return new.target === undefined
    ? RegExp(pattern as string, flags as string)
    : new RegExp(pattern as string, flags as string);
}

/** Stands in for the callee of `RegExp(...)` or `new RegExp(...)`, unless the program has replaced it. */
export const regExpCallee = (callee: unknown): unknown =>
  callee === RegExp ? constructRegExp : callee;
