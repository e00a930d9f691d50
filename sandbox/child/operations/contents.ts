// What a promise, a proxy or a collection's iterator holds. Only Node's inspector can see it, and
// left to itself that would run the program's getters from the host's frames. So it is stopped at
// each value that it finds: it looks a value up in its list of ancestors before it reads it.

import { inspect, types } from "node:util";

/** Text for a primitive or a marker such as `<pending>`; otherwise the program's own object. */
export type Content = string | object;

interface Capture {
  readonly contents: Content[];
  /** Whether it is an iterator of entries, whose keys and values alternate. */
  readonly isPaired: boolean;
}

export const nothingSeen: Capture = { contents: [], isPaired: false };

const capture = (value: object, opensValue: boolean): Capture => {
  const contents: Content[] = [];
  let isRoot = opensValue;
  let isAncestor = false;
  const ancestors = {
    includes(found: object): boolean {
      isAncestor = !isRoot;
      if (isAncestor) contents.push(found);
      isRoot = false;
      return isAncestor;
    },
    push() {},
    pop() {},
  };
  let hasStarted = false;
  function stylize(this: { seen: unknown } | undefined, text: string): string {
    if (hasStarted && !isAncestor) contents.push(text);
    if (this !== undefined) this.seen = ancestors;
    hasStarted = true;
    isAncestor = false;
    return text;
  }
  // The null calls `stylize`, and so sets the trap, before the inspector reaches the value.
  const outline = inspect([null, value], { stylize, customInspect: false } as object);
  // A rejection's marker is styled after its reason, and printed before it.
  if (contents.at(-1) === "<rejected>") contents.reverse();
  return { contents, isPaired: /^\[\s*null,\s*\[(?:Map|Set) Entries\]/.test(outline) };
};

let isTrapSound: boolean | undefined;

/** The trap rests on how the inspector is written, so it is first tried on objects of our own. */
const checkTrap = (): boolean => {
  let wasRead = false;
  const bait = {
    get [Symbol.toStringTag]() {
      wasRead = true;
      return "";
    },
  };
  const handler = { get: () => (wasRead = true), getPrototypeOf: () => ((wasRead = true), null) };
  const found = [
    ...capture(Promise.resolve(bait), true).contents,
    ...capture(new Proxy(bait, handler), false).contents,
  ];
  return !wasRead && found.length === 2 && found.every((content) => content === bait);
};

/** Empty where it cannot be seen safely. */
export const contentsOf = (value: unknown): Capture => {
  isTrapSound ??= checkTrap();
  if (!isTrapSound) return nothingSeen;
  const object = value as object;
  if (types.isProxy(object)) return capture(object, false);
  const isOpaque =
    types.isPromise(value) || types.isMapIterator(value) || types.isSetIterator(value);
  if (!isOpaque || Reflect.ownKeys(object).length > 0) return nothingSeen;
  // Without a prototype it has no getter for the inspector to run.
  const prototype = Reflect.getPrototypeOf(object);
  if (!Reflect.setPrototypeOf(object, null)) return nothingSeen;
  try {
    return capture(object, true);
  } finally {
    Reflect.setPrototypeOf(object, prototype);
  }
};
