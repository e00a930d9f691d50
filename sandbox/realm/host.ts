// Wraps the bridge so that nothing of the child's, not even an error, gets past it.

import type { Host } from "../../runtime/engine/contract.js";
import { stackOverflow } from "../../runtime/engine/errors.js";
import { createObject, defineProperty, NativeError } from "../../runtime/engine/primordials.js";
import { createCapability, type Capability } from "../../runtime/engine/promises.js";
import type { Bridge, Refuse } from "./bridge.js";

const errorClasses: Record<string, ErrorConstructor | undefined> = Object.assign(
  createObject(null),
  { Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError },
);

const realmError = (name: string, message: string): Error => {
  const ErrorClass = errorClasses[name];
  if (ErrorClass !== undefined) return new ErrorClass(message);
  const descriptor = { __proto__: null, value: name, writable: true, configurable: true };
  return defineProperty(new NativeError(message), "name", descriptor);
};

export interface Connection {
  readonly host: Host;
  reserve(bytes: number): void;
  settle(id: number, failureName: string | null, text: string): void;
}

export const connect = (bridge: Bridge): Connection => {
  const requests: Record<number, Capability<string>> = createObject(null);
  const loaded: Record<string, unknown> = createObject(null);
  let refusedName: string | null = null;
  let refusedMessage = "";

  const refuse: Refuse = (name, message) => {
    refusedName = name;
    refusedMessage = message;
  };

  const guard =
    <First, Second, Result>(cross: (refuse: Refuse, first: First, second: Second) => Result) =>
    (first: First, second?: Second): Result => {
      let result: Result;
      try {
        result = cross(refuse, first, second as Second);
      } catch {
        refusedName = null;
        throw stackOverflow();
      }
      if (refusedName === null) return result;
      const name = refusedName;
      refusedName = null;
      throw realmError(name, refusedMessage);
    };

  const request = guard(bridge.request);
  const load = guard(bridge.load);
  return {
    host: {
      call: guard(bridge.call),
      evaluate: guard(bridge.evaluate),
      native: guard(bridge.native),
      checkpoint: guard(bridge.checkpoint),
      load: <Exports>(name: string) => (loaded[name] ??= load(name)) as Exports,
      request: (service, text) => {
        const capability = createCapability<string>();
        requests[request(service, text)] = capability;
        return capability.promise;
      },
    },
    reserve: guard(bridge.reserve),
    settle: (id, failureName, text) => {
      const { resolve, reject } = requests[id];
      delete requests[id];
      if (failureName === null) resolve(text);
      else reject(realmError(failureName, text));
    },
  };
};
