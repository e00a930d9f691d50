// How each of `for...of`, `for await` and `for...in` gets its values.

import { getAsyncIterator } from "../../engine/async-iteration.js";
import { generatorPrototype } from "../../engine/generator-objects.js";
import {
  checkIteratorResult,
  exhausted,
  getMethod,
  IteratorRecord,
} from "../../engine/iteration.js";
import { apply } from "../../engine/primordials.js";
import type { Context } from "../context.js";
import { describe } from "../describe.js";
import { awaiter } from "../expressions/await-and-yield.js";
import type { Frame } from "../frame.js";
import type { Node } from "../tree.js";

export interface Protocol {
  readonly open: (subject: unknown) => IteratorRecord;
  /** The next value, or `exhausted`. */
  readonly step: (frame: Frame, iterator: IteratorRecord) => unknown;
  readonly close: (frame: Frame, iterator: IteratorRecord) => undefined;
}

export const syncProtocol = (open: Protocol["open"]): Protocol => ({
  open,
  step: (_, iterator) => iterator.step(),
  close: (_, iterator) => void iterator.close(),
});

export const asyncProtocol = ({ right }: Node<"ForOfStatement">, context: Context): Protocol => {
  const text = describe(right);
  const callNext = context.once((_: Frame, iterator: IteratorRecord) => iterator.next());
  const awaitNext = awaiter(right.position, context);
  const callReturn = context.once((_: Frame, { iterator, done }: IteratorRecord) => {
    const method = done ? undefined : getMethod(iterator, "return");
    return method === undefined ? exhausted : apply(method, iterator, []);
  });
  const awaitReturn = awaiter(right.position, context);
  return {
    open: (subject) => getAsyncIterator(subject, text),
    step: (frame, iterator) => {
      iterator.done = true;
      const result = checkIteratorResult(awaitNext(frame, callNext(frame, iterator)));
      if (result.done) return exhausted;
      const { value } = result;
      iterator.done = false;
      return value;
    },
    // https://tc39.es/ecma262/#sec-asynciteratorclose
    close: (frame, iterator) => {
      const pending = callReturn(frame, iterator);
      if (pending !== exhausted) checkIteratorResult(awaitReturn(frame, pending));
    },
  };
};

const nextOfHost = generatorPrototype.next;

/** https://tc39.es/ecma262/#sec-enumerate-object-properties */
export const enumerateKeys = (subject: unknown): IteratorRecord => {
  const keys = (function* () {
    for (const key in subject as object) yield key;
  })();
  return new IteratorRecord({ __proto__: null, next: () => apply(nextOfHost, keys, []) });
};
