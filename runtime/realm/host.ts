// Wraps the bridge so that nothing of the child's, not even an error, gets past it.

import type { Host, StackFrame } from "../engine/contract.js";
import { stackOverflow } from "../engine/errors.js";
import { forEachIn } from "../engine/lists.js";
import { createObject, defineProperty, NativeError, objectKeys } from "../engine/primordials.js";
import { createCapability, type Capability } from "../engine/promises.js";
import type { Bridge, Question, Refuse } from "./bridge.js";
import { pack, unpack, type Packed } from "./packing.js";
import type { ServiceFailure, Services } from "./services.js";

const errorClasses: Record<string, ErrorConstructor | undefined> = Object.assign(
  createObject(null),
  { Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError },
);

const defineField = (error: Error, key: string, value: unknown, enumerable: boolean): void => {
  const descriptor = { __proto__: null, value, writable: true, enumerable, configurable: true };
  defineProperty(error, key, descriptor);
};

const realmError = (failure: Packed): Error => {
  const { name, message, fields = {} } = unpack(failure) as ServiceFailure;
  const error = new (errorClasses[name] ?? NativeError)(message);
  if (errorClasses[name] === undefined) defineField(error, "name", name, false);
  forEachIn(objectKeys(fields), (key) => defineField(error, key, fields[key], true));
  return error;
};

export interface Connection {
  readonly host: Host;
  /** Only calling a host function shows whether it gives a promise. */
  callFunction(id: string, values: string): string | Promise<string>;
  reserve(bytes: number): void;
  openRequests(): number;
  /** The child has dropped them, as it does when an entry ends. */
  forgetRequests(): void;
  /** From now on each service and each checkpoint throws `reason`, until it is undefined. */
  cutOff(reason: unknown): void;
  settle(id: number, isFailure: boolean, answer: Packed): void;
}

type Crossing<Values extends unknown[], Result> = (refuse: Refuse, ...values: Values) => Result;

export const connect = (bridge: Bridge, currentFrames: () => readonly StackFrame[]): Connection => {
  let requests: Record<number, Capability<unknown> | undefined> = createObject(null);
  const loaded: Record<string, unknown> = createObject(null);
  let openRequests = 0;
  let cutOffBy: unknown;
  let refusal: Packed;

  const refuse: Refuse = (failure) => void (refusal = failure);

  // Spreading the values would call an iterator that the program can patch.
  const guard = <Values extends unknown[], Result>(cross: Crossing<Values, Result>) =>
    ((first: unknown, second: unknown, third: unknown, fourth: unknown): Result => {
      let result: Result;
      try {
        result = (cross as Crossing<unknown[], Result>)(refuse, first, second, third, fourth);
      } catch {
        refusal = undefined;
        throw stackOverflow();
      }
      if (refusal === undefined) return result;
      const failure = refusal;
      refusal = undefined;
      throw realmError(failure);
    }) as (...values: unknown[]) => Result as (...values: Values) => Result;

  const requireConnection = (): void => {
    if (cutOffBy !== undefined) throw cutOffBy;
  };

  const operate = guard(bridge.operate);

  /** So that an error about a call which never answers can say where it was made. */
  const noteCallSite = (): void => {
    const frames = currentFrames();
    if (frames.length === 0) return;
    const frame = frames[0];
    operate("noteCallSite", `${frame.line}:${frame.column}:${frame.fileName}`);
  };

  const packing =
    <Result>(ask: (...question: Question) => Result) =>
    (service: keyof Services, first?: unknown, second?: unknown, third?: unknown): Result => {
      requireConnection();
      if (service === "callFunction" || service === "fetch") noteCallSite();
      return ask(service, pack(first), pack(second), pack(third));
    };

  const cross = packing(guard(bridge.call));
  const open = packing(guard(bridge.request));
  const load = guard(bridge.load);
  const checkpoint = guard(bridge.checkpoint);

  const close = (id: number): Capability<unknown> | undefined => {
    const capability = requests[id];
    if (capability !== undefined) openRequests--;
    delete requests[id];
    return capability;
  };

  const call = (service: keyof Services, first?: unknown, second?: unknown, third?: unknown) =>
    unpack(cross(service, first, second, third) as Packed);

  const answerTo = (id: number): Promise<unknown> => {
    const capability = createCapability<unknown>();
    requests[id] = capability;
    openRequests++;
    return capability.promise;
  };

  const request = (service: keyof Services, first?: unknown, second?: unknown, third?: unknown) => {
    const id = open(service, first, second, third);
    const cancel = (): void => {
      if (close(id) !== undefined) cross("cancelRequest", id);
    };
    return { answer: answerTo(id), cancel };
  };

  return {
    host: {
      call: call as Host["call"],
      request: request as Host["request"],
      evaluate: guard(bridge.evaluate),
      operate: operate as Host["operate"],
      checkpoint: (steps) => {
        const next = checkpoint(steps);
        requireConnection();
        return next;
      },
      load: <Exports>(name: string) => (loaded[name] ??= load(name)) as Exports,
    },
    callFunction: (id, values) => {
      const answer = cross("callFunction", id, values);
      return (typeof answer === "bigint" ? answerTo(+`${answer}`) : unpack(answer)) as
        string | Promise<string>;
    },
    reserve: guard(bridge.reserve),
    openRequests: () => openRequests,
    forgetRequests: () => {
      requests = createObject(null);
      openRequests = 0;
    },
    cutOff: (reason) => void (cutOffBy = reason),
    settle: (id, isFailure, answer) => {
      const capability = close(id);
      if (isFailure) capability?.reject(realmError(answer));
      else capability?.resolve(unpack(answer));
    },
  };
};
