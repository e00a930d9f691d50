// A result as JSON that stays whole, however much of it is left out.

import { counted, cutText, headOf } from "./shorten.js";

/** Objects keep this many members, and strings this many characters, for each item of an array. */
const membersPerItem = 8;
const charactersPerItem = 40;
const deepest = 100;

class OverBudget extends Error {}

/** What JSON would drop or refuse, in the nearest form that it has. */
const simplified = (value: object): unknown => {
  if (value instanceof Map) {
    const hasNames = [...value.keys()].every((key) => Object(key) !== key);
    return hasNames ? Object.fromEntries(value) : [...value];
  }
  if (value instanceof Set) return [...value];
  if (value instanceof Error) return { ...value, name: value.name, message: value.message };
  if (value instanceof RegExp || value instanceof URLSearchParams) return String(value);
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  if (value instanceof DataView)
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const { toJSON } = value as { toJSON?: unknown };
  if (ArrayBuffer.isView(value)) return value;
  return typeof toJSON === "function"
    ? toJSON.call(value)
    : (value.valueOf?.call?.(value) ?? value);
};

/** Throws OverBudget as soon as it is, since a value that shares its parts may have a vast text. */
const write = (root: unknown, breadth: number, budget: number): string => {
  const parts: string[] = [];
  const around: object[] = [];
  let length = 0;
  const put = (text: string): void => {
    if ((length += text.length) > budget) throw new OverBudget();
    parts.push(text);
  };

  const putText = (text: string): void => {
    const kept = headOf(text, Math.ceil(breadth * charactersPerItem));
    const mark = `… ${counted(text.length - kept.length)} more characters`;
    put(JSON.stringify(kept.length + mark.length < text.length ? kept + mark : text));
  };

  const putItems = (items: ArrayLike<unknown>): void => {
    const count = Math.min(Math.ceil(breadth), items.length);
    put("[");
    for (let index = 0; index < count; index++) {
      if (index > 0) put(",");
      putValue(items[index]);
    }
    put(count < items.length ? `,"… ${counted(items.length - count)} more items"]` : "]");
  };

  const putMembers = (object: object): void => {
    const members = Object.entries(object).filter(([, member]) => member !== undefined);
    const kept = members.slice(0, Math.ceil(breadth * membersPerItem));
    put("{");
    for (const [index, [key, member]] of kept.entries()) {
      if (index > 0) put(",");
      put(`${JSON.stringify(key)}:`);
      putValue(member);
    }
    const left = members.length - kept.length;
    put(left > 0 ? `,"…":"${counted(left)} more members"}` : "}");
  };

  const putValue = (given: unknown): void => {
    const isObject = typeof given === "object" && given !== null;
    if (isObject && around.includes(given)) return put('"[Circular]"');
    const value = isObject ? simplified(given) : given;
    if (typeof value === "string") return putText(value);
    if (typeof value === "number" && !Number.isFinite(value)) return put(`"${value}"`);
    if (typeof value !== "object" || value === null) return put(String(value ?? null));
    if (around.length >= Math.min(deepest, 4 + breadth * 4)) return put('"… nested too deeply"');
    around.push(given as object);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) putItems(value as ArrayLike<unknown>);
    else putMembers(value);
    around.pop();
  };

  putValue(root);
  return parts.join("");
};

const attempt = (value: unknown, breadth: number, budget: number): string | null => {
  try {
    return write(value, breadth, budget);
  } catch (thrown) {
    if (thrown instanceof OverBudget) return null;
    throw thrown;
  }
};

/** Null if it is longer than the budget. */
export const wholeJson = (value: unknown, budget: number): string | null =>
  attempt(value, Infinity, budget);

/** Long arrays, strings and objects are cut alike wherever they are, so the shape can still be seen. */
export const shortJson = (value: unknown, budget: number): string => {
  let best = wholeJson(value, budget);
  if (best !== null) return best;
  let [fitting, failing] = [0, budget];
  while (failing - fitting > 0.1) {
    const breadth = (fitting + failing) / 2;
    const text = attempt(value, breadth, budget);
    if (text === null) failing = breadth;
    else [fitting, best] = [breadth, text];
  }
  return best ?? cutText('"… too large to show"', budget);
};
