// In `js` mode V8 formats a stack by calling into Node, and an error raised there is one of
// the child's own. It leads to the child's built-ins and no further, so those are frozen.

const globalNames = `Object Function Array String Number Boolean Symbol BigInt Promise RegExp Date
  Map Set WeakMap WeakSet ArrayBuffer Uint8Array Error AggregateError EvalError RangeError
  ReferenceError SyntaxError TypeError URIError SuppressedError`.split(/\s+/);

const roots = (): unknown[] => [
  ...globalNames.map((name) => Reflect.get(globalThis, name)),
  [][Symbol.iterator](),
  ""[Symbol.iterator](),
  "".matchAll(/./g),
  new Map().entries(),
  new Set().entries(),
  async () => {},
  function* () {},
  async function* () {},
];

/** A frozen property of a prototype would refuse `error.name = ...` on what inherits it. */
const keepOverridable = (prototype: object, key: PropertyKey): void => {
  const { value, writable } = Object.getOwnPropertyDescriptor(prototype, key)!;
  if (!writable) return;
  Object.defineProperty(prototype, key, {
    get: Object.assign(() => value, { value }),
    set(this: object, replacement: unknown) {
      const attributes = { writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, key, { value: replacement, ...attributes });
    },
  });
};

export const freezeHostIntrinsics = (): void => {
  if (Object.isFrozen(Object.prototype)) return;
  const errors = globalNames.filter((name) => name.endsWith("Error") && name in globalThis);
  for (const name of ["Object", ...errors]) {
    const { prototype } = Reflect.get(globalThis, name);
    for (const key of Reflect.ownKeys(prototype)) keepOverridable(prototype, key);
  }
  // The set grows while it is read.
  const found = new Set(roots());
  for (const object of found) {
    if (Object(object) !== object) continue;
    found.add(Object.getPrototypeOf(object));
    for (const key of Reflect.ownKeys(object as object)) {
      const { value, get, set } = Object.getOwnPropertyDescriptor(object, key)!;
      found.add(value).add(get).add(set);
    }
    Object.freeze(object);
  }
};
