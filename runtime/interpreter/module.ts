// https://tc39.es/ecma262/#sec-source-text-module-records

import type { ModuleContext, ModuleInstance } from "../engine/contract.js";
import { runAsync, type Coroutine } from "../engine/coroutine.js";
import { forEachIn, mapList } from "../engine/lists.js";
import { createObject } from "../engine/primordials.js";
import { resultOf, type Execute } from "./completion.js";
import { Context, FramePlan, type Module } from "./context.js";
import { Frame, type Cell } from "./frame.js";
import { Closure, invoke } from "./functions/closure.js";
import { Code, type Run } from "./functions/code.js";
import { readPayload } from "./payload.js";
import { after, createVariables, hoistFunctions, initialValueOf } from "./scopes.js";
import { sequence } from "./statements/block.js";
import { turnCounter } from "./statements/loops.js";
import { compileStatement } from "./statements/statement.js";
import { withResources } from "./statements/using.js";
import { FrameCoroutine } from "./suspension.js";
import type { Thread } from "./thread.js";
import type { Node } from "./tree.js";

const compileProgram = (program: Node<"Program">, outer: Context): Run => {
  const context = outer.inside(program);
  const compileCounted = (node: Node<"Program">["body"][number]): Execute =>
    after(turnCounter(node, context), compileStatement(node, context), context);
  const statements = withResources(program.body, context, () =>
    sequence(mapList(program.body, compileCounted), context),
  );
  const body = after(createVariables(program.scope), resultOf(statements), context);
  return program.suspends ? (frame) => new FrameCoroutine(frame, body) : body;
};

export const instantiateModule = (
  payload: string,
  linker: ModuleContext,
  thread: Thread,
): ModuleInstance<Cell> => {
  const { program, text, lineStarts, bodies } = readPayload(payload);
  const { scope } = program;
  const indexes: Record<string, number> = createObject(null);
  forEachIn(scope!.variables, ({ name, storage, index }) => {
    if (storage === "module") indexes[name] = index;
  });
  const cells = mapList(scope!.variables, (variable) => ({
    value: variable.kind === "implicit" ? undefined : initialValueOf(variable),
  }));
  const module: Module = {
    thread,
    linker,
    fileName: linker.fileName,
    text,
    lineStarts,
    bodies,
    cells,
  };

  const compile = (context: Context): Run => compileProgram(program, context);
  const closure = new Closure(new Code(module, "", program, compile, "module"), []);

  // In a cycle, another module may call these functions before this one has started.
  const hoisting = new Context(module, new FramePlan(0, false), false);
  hoistFunctions(program.body, hoisting)?.(new Frame(closure, []));

  return {
    cellOf: (name) => cells[indexes[name]],
    bindImport: (name, cell) => void (cells[indexes[name]] = cell),
    evaluate: () => {
      const result = invoke(closure, undefined, [], undefined);
      return program.suspends ? (runAsync(result as Coroutine) as Promise<void>) : undefined;
    },
  };
};
