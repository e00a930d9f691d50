// https://tc39.es/proposal-explicit-resource-management/#sec-suppressederror-objects

const createSuppressedError = (): SuppressedErrorConstructor => {
  const { construct, defineProperty, setPrototypeOf } = Reflect;
  const BaseError = Error;
  const hide = (target: object, key: string, value: unknown): void => {
    const descriptor = { __proto__: null, value, writable: true, configurable: true };
    defineProperty(target, key, descriptor);
  };

  function SuppressedError(
    error: unknown,
    suppressed: unknown,
    message: unknown,
    options: unknown,
  ) {
    const { prototype } = new.target ?? SuppressedError;
    const self: object = construct(BaseError, [message, options], SuppressedError);
    if (typeof prototype === "function" || (typeof prototype === "object" && prototype !== null)) {
      setPrototypeOf(self, prototype);
    }
    hide(self, "error", error);
    hide(self, "suppressed", suppressed);
    return self;
  }

  setPrototypeOf(SuppressedError, BaseError);
  setPrototypeOf(SuppressedError.prototype, BaseError.prototype);
  defineProperty(SuppressedError, "name", { value: "SuppressedError" });
  defineProperty(SuppressedError, "length", { value: 3 });
  defineProperty(SuppressedError, "prototype", { writable: false });
  hide(SuppressedError.prototype, "name", "SuppressedError");
  hide(SuppressedError.prototype, "message", "");
  hide(globalThis, "SuppressedError", SuppressedError);
  return SuppressedError as unknown as SuppressedErrorConstructor;
};

/** The host's, or else ours, which becomes the global. */
export const suppressedErrorConstructor = (): SuppressedErrorConstructor =>
  globalThis.SuppressedError ?? createSuppressedError();
