// https://tc39.es/ecma262/#sec-globaldeclarationinstantiation

import { forEachIn } from "../../engine/lists.js";
import { defineData } from "../../engine/objects.js";
import { getOwnPropertyDescriptor, globalObject, hasOwn } from "../../engine/primordials.js";
import { NativeSyntaxError, NativeTypeError } from "../../engine/primordials.js";
import { sharedScope } from "./top-level.js";

const { isExtensible } = Object;
const asGlobalVariable = { writable: true, enumerable: true, configurable: false };

const alreadyDeclared = (name: string): Error =>
  new NativeSyntaxError(`Identifier '${name}' has already been declared`);

const canDeclare = (name: string, isFunction: boolean): boolean => {
  const existing = getOwnPropertyDescriptor(globalObject, name);
  if (existing === undefined) return isExtensible(globalObject);
  if (!isFunction || existing.configurable) return true;
  return hasOwn(existing, "writable") && existing.writable! && existing.enumerable!;
};

const checkVariable = (name: string, isFunction: boolean): void => {
  if (name in sharedScope) throw alreadyDeclared(name);
  if (!canDeclare(name, isFunction)) throw new NativeTypeError(`Cannot declare global '${name}'`);
};

/** Throws, before anything is declared, if one of a script's names cannot be. */
export const checkGlobalDeclarations = (
  lexical: readonly string[],
  functions: readonly string[],
  variables: readonly string[],
): void => {
  forEachIn(lexical, (name) => {
    const isRestricted = getOwnPropertyDescriptor(globalObject, name)?.configurable === false;
    if (name in sharedScope || isRestricted) throw alreadyDeclared(name);
  });
  forEachIn(functions, (name) => checkVariable(name, true));
  forEachIn(variables, (name) => checkVariable(name, false));
};

export const defineGlobalFunction = (name: string, value: unknown): void => {
  defineData(globalObject, name, value, asGlobalVariable);
};

export const defineGlobalVariable = (name: string): void => {
  if (!hasOwn(globalObject, name)) defineData(globalObject, name, undefined, asGlobalVariable);
};
