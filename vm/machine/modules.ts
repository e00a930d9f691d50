import type { ModuleContext, ModuleInstance } from "../../runtime/engine/contract.js";
import { runAsync } from "../../runtime/engine/coroutine.js";
import { filledList, forEachIn, mapList } from "../../runtime/engine/lists.js";
import { createObject } from "../../runtime/engine/primordials.js";
import type { Payload } from "../payload.js";
import { FrameCoroutine } from "./coroutines.js";
import { blankRegisters, createFrame } from "./frames.js";
import { createFunction } from "./functions.js";
import { templateOf } from "./loader.js";
import type { Machine } from "./machine.js";
import {
  createBox,
  createClosure,
  noValues,
  uninitialised,
  type Box,
  type LoadedModule,
  type Template,
} from "./structures.js";

const evaluateBody = (machine: Machine, body: Template): Promise<void> | undefined => {
  const registers = blankRegisters(body.registerCount, undefined);
  const frame = createFrame(createClosure(body, noValues), registers, undefined);
  if (body.compiled.isAsync) {
    return runAsync(new FrameCoroutine(machine, frame, false)) as Promise<void>;
  }
  return machine.execute(frame) as undefined;
};

export const instantiateModule = (
  machine: Machine,
  bytecode: Payload,
  context: ModuleContext,
): ModuleInstance<Box> => {
  const { variables, heads } = bytecode;
  const boxes = mapList(variables, ({ initial }) =>
    createBox(initial === "undefined" ? undefined : uninitialised),
  );
  const templates = filledList<Template | null>(heads.length, null);
  const { fileName } = context;
  const module: LoadedModule = {
    fileName,
    get lineStarts() {
      return bytecode.lineStarts();
    },
    constants: createObject(null),
    machine,
    bytecode,
    context,
    boxes,
    templates,
  };

  const indexes: Record<string, number> = createObject(null);
  forEachIn(variables, ({ name, isTopLevel, initial }, index) => {
    if (isTopLevel) indexes[name] = index;
    if (typeof initial === "number") {
      boxes[index].value = createFunction(templateOf(module, initial), noValues);
    }
  });

  return {
    cellOf: (localName) => boxes[indexes[localName]],
    bindImport: (localName, box) => {
      if (localName in indexes) boxes[indexes[localName]] = box;
    },
    evaluate: () => evaluateBody(machine, templateOf(module, heads.length - 1)),
  };
};
