// https://tc39.es/ecma262/#sec-array.fromasync

import { apply } from "../../engine/primordials.js";
import { type Source, exhausted, open } from "../support/iteration.js";
import {
  type Properties,
  getMethod,
  isConstructor,
  requireCallable,
  requireObject,
  toLength,
} from "../support/operations.js";
import { defineData } from "../support/properties.js";

/** The error that led here is the one that counts. */
const closeQuietly = async ({ iterator }: Source): Promise<void> => {
  try {
    const close = getMethod(iterator, "return");
    if (close !== undefined) await apply(close, iterator, []);
  } catch {
    // The standard drops it.
  }
};

export const part = {
  Array: {
    // One function, since awaiting a helper's promise would add jobs that a program can see.
    async fromAsync(this: unknown, items: unknown, mapper: unknown, receiver: unknown) {
      const convert = mapper === undefined ? undefined : requireCallable(mapper);
      const asyncMethod = getMethod(items, Symbol.asyncIterator);
      const method = asyncMethod ?? getMethod(items, Symbol.iterator);
      const Result = (isConstructor(this) ? this : Array) as new (length?: number) => Properties;

      if (method === undefined) {
        const list = Object(items) as Properties;
        const length = toLength(list.length);
        const result = new Result(length);
        for (let index = 0; index < length; index++) {
          const value = await list[index];
          defineData(
            result,
            index,
            convert ? await apply(convert, receiver, [value, index]) : value,
          );
        }
        result.length = length;
        return result;
      }

      const result = new Result();
      const source = open(items, method);
      for (let index = 0; ; index++) {
        let value: unknown;
        if (asyncMethod === undefined) {
          value = source.step();
        } else {
          const next = apply(requireCallable(source.next), source.iterator, []);
          const step = requireObject(await next, "An iterator's result");
          value = step.done ? exhausted : step.value;
        }
        if (value === exhausted) {
          result.length = index;
          return result;
        }
        try {
          if (asyncMethod === undefined) value = await value;
          defineData(
            result,
            index,
            convert ? await apply(convert, receiver, [value, index]) : value,
          );
        } catch (error) {
          await closeQuietly(source);
          throw error;
        }
      }
    },
  },
};
