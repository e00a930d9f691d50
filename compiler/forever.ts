const again: IteratorResult<undefined> = { done: false, value: undefined };

/**
 * GocciaScript has no `while`: a loop without a known end is `for (const _ of forever)`.
 * One result object serves every step, so the loop allocates nothing.
 */
export const forever: IterableIterator<undefined> = {
  [Symbol.iterator]: () => forever,
  next: () => again,
};
