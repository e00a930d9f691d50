// https://tc39.es/proposal-explicit-resource-management/

import { append, filterList } from "../../engine/lists.js";
import { isObject, type Callable, type Properties } from "../../engine/objects.js";
import { apply } from "../../engine/primordials.js";
import * as errors from "../../shim/helpers/messages.js";
import { asyncDisposeSymbol, disposeSymbol } from "../../shim/helpers/symbols.js";
import { suppressedErrorConstructor } from "../../shim/standard/suppressed-error.js";
import { attempt, proceed, type Jump } from "../completion.js";
import type { Context, Store } from "../context.js";
import { awaiter } from "../expressions/await-and-yield.js";
import type { Frame } from "../frame.js";
import type { Node, Statement } from "../tree.js";

type Declaration = Node<"VariableDeclaration">;
type Body<Input> = (frame: Frame, input: Input) => Jump | undefined;

/** https://tc39.es/proposal-explicit-resource-management/#sec-disposableresource-records */
interface Resource {
  readonly value: unknown;
  readonly isAsync: boolean;
  readonly method: Callable | null;
}

const SuppressedError = suppressedErrorConstructor();

export const isUsing = (node: Statement): boolean =>
  node.type === "VariableDeclaration" && (node.kind === "using" || node.kind === "await using");

/** https://tc39.es/proposal-explicit-resource-management/#sec-getdisposemethod */
const disposeMethodOf = (value: Properties, isAsync: boolean): Callable | null => {
  const method = value[isAsync ? asyncDisposeSymbol : disposeSymbol] ?? null;
  if (typeof method === "function") return method as Callable;
  if (method !== null) throw errors.disposerNotCallable(isAsync ? "asyncDispose" : "dispose");
  const fallback = isAsync ? disposeMethodOf(value, false) : null;
  if (fallback === null) return null;
  return async () => {
    apply(fallback, value, []);
  };
};

/** https://tc39.es/proposal-explicit-resource-management/#sec-adddisposableresource */
export const addingResource = (
  { kind }: Declaration,
  { position }: Node,
  store: Store,
  context: Context,
): Store => {
  const slot = context.plan.resourcesSlot;
  const isAsync = kind === "await using";
  return context.once((frame: Frame, value: unknown) => {
    frame.position = position;
    const method = isObject(value) ? disposeMethodOf(value, isAsync) : null;
    const isAbsent = value === null || value === undefined;
    if (method === null && !isAbsent) throw errors.notDisposable(isAsync);
    if (isAsync || !isAbsent) append(frame.locals[slot] as Resource[], { value, isAsync, method });
    store(frame, value);
  });
};

type Failure = { readonly error: unknown } | null;

/** How far a disposal has come. It changes only between resources, so a replay finds its place. */
interface Disposal {
  remaining: number;
  failure: Failure;
  needsAwait: boolean;
  hasAwaited: boolean;
}

const compileDisposeOne = (position: number, context: Context) => {
  const catchUp = awaiter(position, context);
  const call = context.once((frame: Frame, { value, method }: Resource) => {
    frame.position = position;
    try {
      return { failure: null, result: apply(method!, value, []) };
    } catch (error) {
      return { failure: { error }, result: undefined };
    }
  });
  const wait = awaiter(position, context);
  const settle = attempt((frame, result: unknown) => void wait(frame, result), context);

  const fail = (disposal: Disposal, error: unknown): void => {
    const { failure } = disposal;
    const left = failure
      ? new SuppressedError(error, failure.error, errors.suppressedMessage)
      : error;
    context.thread.tracer.passing(left);
    disposal.failure = { error: left };
  };

  return (frame: Frame, resource: Resource, disposal: Disposal): void => {
    if (resource.method === null) return void (disposal.needsAwait = true);
    const owesAwait = !resource.isAsync && disposal.needsAwait && !disposal.hasAwaited;
    if (owesAwait) catchUp(frame, undefined);
    const { failure, result } = call(frame, resource);
    const awaits = resource.isAsync && failure === null;
    const abrupt = awaits ? settle(frame, result) : undefined;
    if (owesAwait) disposal.needsAwait = false;
    if (awaits) disposal.hasAwaited = true;
    if (failure !== null) fail(disposal, failure.error);
    if (abrupt?.kind === "throw") fail(disposal, abrupt.error);
  };
};

/**
 * Gives the failure that is left, of the body's and the disposers'.
 * https://tc39.es/proposal-explicit-resource-management/#sec-disposeresources
 */
const compileDisposal = (position: number, context: Context) => {
  const begin = context.once((_: Frame, remaining: number, failure: Failure): Disposal => ({
    remaining,
    failure,
    needsAwait: false,
    hasAwaited: false,
  }));
  const disposeOne = compileDisposeOne(position, context);
  const wait = awaiter(position, context);
  return (frame: Frame, resources: readonly Resource[], ofBody: Failure): Failure => {
    const disposal = begin(frame, resources.length, ofBody);
    for (; disposal.remaining > 0; disposal.remaining--) {
      disposeOne(frame, resources[disposal.remaining - 1], disposal);
    }
    if (disposal.needsAwait && !disposal.hasAwaited) wait(frame, undefined);
    return disposal.failure;
  };
};

/** Compiles a body, after which all that `statements` declared with `using` is disposed of. */
export const withResources = <Input = void>(
  statements: readonly Statement[],
  context: Context,
  compileBody: () => Body<Input>,
): Body<Input> => {
  const declarations = filterList(statements, isUsing) as Declaration[];
  if (declarations.length === 0) return compileBody();

  const { plan } = context;
  const outerSlot = plan.resourcesSlot;
  const slot = (plan.resourcesSlot = plan.addLocal());
  const body = attempt(compileBody(), context);
  plan.resourcesSlot = outerSlot;

  const open = context.once((frame: Frame): Resource[] => (frame.locals[slot] = []));
  const dispose = compileDisposal(declarations[0].declarations[0].id.position, context);
  return (frame, input) => {
    const resources = open(frame);
    const abrupt = body(frame, input);
    const failure = dispose(frame, resources, abrupt?.kind === "throw" ? abrupt : null);
    if (failure !== null) throw failure.error;
    return proceed(frame, abrupt);
  };
};
