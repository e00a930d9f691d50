// https://tc39.es/proposal-explicit-resource-management/

import { filterList } from "../../engine/lists.js";
import {
  addAsyncResource,
  addResource,
  disposeUntilAwait,
  openResources,
  recordFailure,
  type Resources,
} from "../../shim/helpers/resources.js";
import { attempt, proceed, type Jump } from "../completion.js";
import type { Context, Store } from "../context.js";
import { awaiter } from "../expressions/await-and-yield.js";
import type { Frame } from "../frame.js";
import type { Node, Statement } from "../tree.js";

type Declaration = Node<"VariableDeclaration">;
type Body<Input> = (frame: Frame, input: Input) => Jump | undefined;

export const isUsing = (node: Statement): boolean =>
  node.type === "VariableDeclaration" && (node.kind === "using" || node.kind === "await using");

/** https://tc39.es/proposal-explicit-resource-management/#sec-adddisposableresource */
export const addingResource = (
  { kind }: Declaration,
  { position }: Node,
  store: Store,
  context: Context,
): Store => {
  const slot = context.plan.resourcesSlot;
  const add = kind === "using" ? addResource : addAsyncResource;
  return context.once((frame: Frame, value: unknown) => {
    frame.position = position;
    store(frame, add(frame.locals[slot] as Resources, value));
  });
};

/** https://tc39.es/proposal-explicit-resource-management/#sec-disposeresources */
const compileDisposal = (position: number, context: Context) => {
  const { tracer } = context.thread;
  const fail = context.once((frame: Frame, resources: Resources, error: unknown) => {
    frame.position = position;
    recordFailure(resources, error);
    tracer.passing(resources.error);
  });
  const disposeSome = context.once((frame: Frame, resources: Resources) => {
    frame.position = position;
    return disposeUntilAwait(resources);
  });
  const wait = awaiter(position, context);
  const settle = attempt((frame, { pending }: Resources) => void wait(frame, pending), context);
  return (frame: Frame, resources: Resources): void => {
    while (disposeSome(frame, resources)) {
      const abrupt = settle(frame, resources);
      if (abrupt?.kind === "throw") fail(frame, resources, abrupt.error);
    }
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

  const open = context.once((frame: Frame) => (frame.locals[slot] = openResources()));
  const noteFailure = context.once((_: Frame, resources: Resources, error: unknown) =>
    recordFailure(resources, error),
  );
  const dispose = compileDisposal(declarations[0].declarations[0].id.position, context);
  return (frame, input) => {
    const resources = open(frame);
    const abrupt = body(frame, input);
    if (abrupt?.kind === "throw") noteFailure(frame, resources, abrupt.error);
    dispose(frame, resources);
    if (resources.failed) throw resources.error;
    return proceed(frame, abrupt);
  };
};
