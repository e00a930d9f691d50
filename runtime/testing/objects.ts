import { forEachIn } from "../engine/lists.js";
import { asMethod, defineData, isObject, type Callable } from "../engine/objects.js";
import { objectKeys } from "../engine/primordials.js";

export const isCallable = (value: unknown): value is Callable => typeof value === "function";

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && isCallable(value.then);

/** Gives `owner` each of `members` as a built-in would have it: not enumerable. */
export const defineMembers = <Owner extends object>(
  owner: Owner,
  members: Readonly<Record<string, unknown>>,
): Owner => {
  forEachIn(objectKeys(members), (key) => defineData(owner, key, members[key], asMethod));
  return owner;
};
