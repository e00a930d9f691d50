// Two ways in which V8 or Node would call a program when the program has not asked.

import { apply, construct, createObject } from "../../engine/primordials.js";
import {
  beforeConstruction,
  replaceConstructor,
  replaceValue,
  withTraps,
  type Constructor,
} from "./replace.js";

/**
 * An `apply` trap gets its arguments in an array of the caller's realm, and Node reads
 * properties of a rejected promise, whose prototype may be a proxy whose trap is a proxy.
 * So a callable proxy is wrapped in one that makes the call anew from within the realm.
 */
export const guardProxies = (): void => {
  const OriginalProxy = Proxy;
  const recall: ProxyHandler<() => unknown> = createObject(null);
  recall.apply = (inner, receiver, parameters) => apply(inner, receiver, parameters);
  const wrap = (proxy: object): object =>
    typeof proxy === "function" ? new OriginalProxy(proxy as () => unknown, recall) : proxy;

  const revocable = withTraps(Proxy.revocable, {
    apply: (original, receiver, parameters) => {
      const made: { proxy: object } = apply(original, receiver, parameters);
      made.proxy = wrap(made.proxy);
      return made;
    },
  });
  replaceValue(Proxy, "revocable", revocable);
  replaceConstructor(Proxy as Constructor, {
    construct: (original, parameters) => wrap(construct(original, parameters)),
  });
};

/**
 * A finalizer would run during some later program, on its time.
 * https://tc39.es/ecma262/#sec-host-cleanup-finalization-registry lets a host never call one.
 */
export const guardFinalizers = (): void => {
  const never = (): void => {};
  beforeConstruction(FinalizationRegistry as Constructor, (parameters) =>
    parameters.length > 0 && typeof parameters[0] === "function" ? [never] : parameters,
  );
};
