// https://github.com/tc39/proposal-decorators#2-calling-decorators

import { append } from "../../engine/lists.js";
import { isObject } from "../../engine/objects.js";
import type { Callable, Properties } from "../../engine/objects.js";
import { apply } from "../../engine/primordials.js";
import { installMember, type ClassState, type Member } from "./decorated-classes.js";
import * as errors from "./messages.js";

const checked = (object: unknown): Properties => {
  if (!isObject(object)) throw errors.accessNeedsObject();
  return object;
};

const accessTo = ({ kind, name, access }: Member): object => {
  const has = (object: unknown): unknown =>
    access ? access[0](checked(object)) : name in checked(object);
  const owner = (object: unknown): unknown => {
    if (!has(object)) throw errors.notAMember(name as string);
    return object;
  };
  const get = (object: unknown): unknown =>
    access ? access[1](owner(object)) : checked(object)[name];
  const set = (object: unknown, value: unknown): void => {
    if (access) access[2](owner(object), value);
    else checked(object)[name] = value;
  };
  if (kind === "setter") return { has, set };
  return kind === "method" || kind === "getter" ? { has, get } : { has, get, set };
};

const contextOf = (target: ClassState | Member, addInitializer: Callable): object => {
  const { kind, name } = target;
  if (target.kind === "class") return { kind, name, metadata: target.metadata, addInitializer };
  return {
    kind,
    name,
    static: target.isStatic,
    private: target.access !== undefined,
    access: accessTo(target),
    metadata: target.owner.metadata,
    addInitializer,
  };
};

const valueOf = (target: ClassState | Member): unknown => {
  switch (target.kind) {
    case "getter":
      return target.get;
    case "setter":
      return target.set;
    case "accessor":
      return { get: target.get, set: target.set };
    default:
      return target.value;
  }
};

const replaceAccessorPart = (member: Member, result: Properties, part: "get" | "set" | "init") => {
  const callable = result[part];
  if (callable === undefined) return;
  if (typeof callable !== "function") throw errors.badAccessorPart(part);
  if (part === "init") append(member.initializers, callable as Callable);
  else member[part] = callable;
};

const useResult = (target: ClassState | Member, result: unknown): void => {
  if (target.kind === "accessor") {
    if (!isObject(result)) throw errors.badDecoratorResult(target.kind);
    replaceAccessorPart(target, result, "get");
    replaceAccessorPart(target, result, "set");
    replaceAccessorPart(target, result, "init");
  } else if (typeof result !== "function") throw errors.badDecoratorResult(target.kind);
  else if (target.kind === "class") target.value = result;
  else if (target.kind === "field") append(target.initializers, result as Callable);
  else if (target.kind === "method") target.value = result;
  else target[target.kind === "getter" ? "get" : "set"] = result;
  if (target.kind !== "class") installMember(target);
};

export const applyDecorator = (target: ClassState | Member, index: number): void => {
  const receiver = target.decorators[index * 2];
  const decorator = target.decorators[index * 2 + 1];
  if (typeof decorator !== "function") throw errors.decoratorNotCallable();

  let isFinished = false;
  const addInitializer = (initializer: unknown): void => {
    if (isFinished) throw errors.initializerTooLate();
    if (typeof initializer !== "function") throw errors.initializerNotCallable();
    append(target.extraInitializers, initializer as Callable);
  };

  let result: unknown;
  try {
    result = apply(decorator, receiver, [valueOf(target), contextOf(target, addInitializer)]);
  } finally {
    isFinished = true;
  }
  if (result !== undefined) useResult(target, result);
};
