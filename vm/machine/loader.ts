// Turns a function's integers into linked instructions, when it is first called.

import { append } from "../../runtime/engine/lists.js";
import { arrayToSpliced, objectKeys } from "../../runtime/engine/primordials.js";
import { noHandler, undefinedRegister, type Constant, type FunctionBody } from "../bytecode.js";
import * as op from "../opcodes.js";
import { formats } from "../operands.js";
import { callTransfers, recogniseCallee } from "./calls.js";
import { classOperations } from "./classes.js";
import { controlOperations, createSwitch } from "./control.js";
import { finished } from "./frames.js";
import { functionOperations } from "./functions.js";
import { iterationOperations, iterationTests } from "./iteration.js";
import { literalOperations } from "./literals.js";
import { operatorOperations, operatorTests, toKeyOf } from "./operators.js";
import { privateOperations, privateTests } from "./private-names.js";
import { createObjectSite, createSite, siteKinds } from "./sites.js";
import {
  createInstruction,
  createTemplate,
  type Instruction,
  type LoadedModule,
  type Operation,
  type Template,
} from "./structures.js";
import { variableOperations } from "./variables.js";

/** Gives what the profiler runs before an instruction. `previous` is null for a function's first. */
export type Probes = (opcode: number, previous: number | null) => Operation | null;

const merge = <Entry>(
  ...tables: Readonly<Record<number, Entry>>[]
): Record<number, Entry | undefined> => Object.assign(Object.create(null), ...tables);

const operations = merge(
  variableOperations,
  operatorOperations,
  literalOperations,
  functionOperations,
  classOperations,
  privateOperations,
  iterationOperations,
  controlOperations,
);
const tests = merge(operatorTests, privateTests, iterationTests);
const transfers = merge(callTransfers);
const sites = merge(siteKinds);

/** The operands that name other instructions, which must all exist before they can be linked. */
interface Links {
  readonly labels: number[];
  jumpsIfFalse: boolean;
}

const noLinks: Links = { labels: [], jumpsIfFalse: false };

const hasLabels = (format: string): boolean => {
  const last = format[format.length - 1];
  return last === "l" || last === "t";
};

/** V8 keeps one copy of each property key, and compares those by address. */
const interned = (constant: Constant): Constant =>
  typeof constant === "string" ? objectKeys({ __proto__: null, [constant]: 0 })[0] : constant;

const setSlot = (instruction: Instruction, slot: number, operand: number): void => {
  if (slot === 0) instruction.a = operand;
  else if (slot === 1) instruction.b = operand;
  else if (slot === 2) instruction.c = operand;
  else instruction.d = operand;
};

/** Reads the operands that start at `offset`, and gives the offset after them. */
const readOperands = (
  module: LoadedModule,
  code: readonly number[],
  instruction: Instruction,
  links: Links,
  offset: number,
): number => {
  const format = formats[instruction.opcode];
  let slot = 0;
  for (let index = 0; index < format.length; index++) {
    const kind = format[index];
    const operand = code[offset++];
    if (kind === "k" || kind === "n")
      instruction.constant = module.constants[operand] ??= interned(
        module.bytecode.constants[operand],
      );
    else if (kind === "f") instruction.constant = templateOf(module, operand);
    else if (kind === "s") links.jumpsIfFalse = operand === 0;
    else if (kind === "l") append(links.labels, operand);
    else if (kind === "t" || kind === "*") {
      const items = kind === "t" ? links.labels : (instruction.list = []);
      for (let item = 0; item < operand; item++) append(items, code[offset++]);
    } else {
      setSlot(instruction, slot++, operand);
      if (kind === "m") instruction.constant = module.boxes[operand];
    }
  }
  return offset;
};

const delegate = (instruction: Instruction, opcode: number, stub: Operation<unknown>): void => {
  instruction.opcode = opcode;
  instruction.stub = stub;
};

/** Gives an instruction whatever it needs beyond its operands. */
const equip = ({ machine }: LoadedModule, instruction: Instruction): void => {
  const { opcode, list } = instruction;
  instruction.count = list.length;
  if (operations[opcode]) delegate(instruction, op.RunOperation, operations[opcode]);
  else if (tests[opcode]) delegate(instruction, op.RunTest, tests[opcode]);
  else if (transfers[opcode]) delegate(instruction, op.RunTransfer, transfers[opcode]);
  else if (sites[opcode]) instruction.stub = createSite(machine.stubs, instruction, sites[opcode]);
  else if (opcode === op.NewObject) instruction.stub = createObjectSite(machine.stubs, instruction);
  else if (opcode === op.ToKeyOf) instruction.stub = toKeyOf;
  else if (opcode === op.Call) instruction.stub = recogniseCallee;
  else if (opcode === op.Return) instruction.b = instruction.a;
  if (opcode === op.Call || opcode === op.CallMany || opcode === op.Construct) {
    instruction.d = list.length > 0 ? list[0] : undefinedRegister;
    instruction.e = list.length > 1 ? list[1] : undefinedRegister;
    instruction.f = list.length > 2 ? list[2] : undefinedRegister;
  }
};

const assignHandlers = (instructions: readonly Instruction[], ranges: readonly number[]): void => {
  for (let range = 0; range < ranges.length; range += 2) {
    if (ranges[range + 1] === noHandler) continue;
    const end = range + 2 < ranges.length ? ranges[range + 2] : instructions.length;
    const handler = instructions[ranges[range + 1]];
    for (let index = ranges[range]; index < end; index++) instructions[index].handler = handler;
  }
};

const probeBefore = (
  instruction: Instruction,
  probe: Operation,
  next: Instruction,
): Instruction => {
  const hook = createInstruction(op.RunOperation, next);
  hook.stub = probe;
  hook.id = instruction.id;
  return hook;
};

/** Gives the function's first instruction. */
const decode = (template: Template, { code, positions, handlers }: FunctionBody): Instruction => {
  const { probes } = template.module.machine;
  // Copying a list is the quickest way to get one without holes.
  const instructions = arrayToSpliced<unknown>(positions) as Instruction[];
  const allLinks = arrayToSpliced<unknown>(positions) as Links[];
  for (let index = 0, offset = 0; index < positions.length; index++) {
    const instruction = createInstruction(code[offset], finished);
    allLinks[index] = hasLabels(formats[code[offset]])
      ? { labels: [], jumpsIfFalse: false }
      : noLinks;
    instruction.position = positions[index];
    instruction.id = index + 1;
    instructions[index] = instruction;
    offset = readOperands(template.module, code, instruction, allLinks[index], offset + 1);
  }
  template.instructions = instructions;
  assignHandlers(instructions, handlers);

  // What runs when control reaches each index. Only `Loop` and the like go backwards.
  const entries = arrayToSpliced(instructions);
  append(entries, finished);
  for (let index = instructions.length - 1; index >= 0; index--) {
    const instruction = instructions[index];
    const entry = instruction.opcode === op.Jump ? entries[allLinks[index].labels[0]] : instruction;
    const probe =
      probes && probes(instruction.opcode, index === 0 ? null : instructions[index - 1].opcode);
    entries[index] = probe ? probeBefore(instruction, probe, entry) : entry;
  }

  for (let index = 0; index < instructions.length; index++) {
    const instruction = instructions[index];
    const { labels, jumpsIfFalse } = allLinks[index];
    const following = entries[index + 1];
    const labelled = labels.length > 0 ? entries[labels[0]] : following;
    instruction.next = jumpsIfFalse ? labelled : following;
    instruction.target = jumpsIfFalse ? following : labelled;
    if (instruction.opcode === op.NextIndex) instruction.constant = entries[labels[1]];
    if (instruction.opcode === op.Switch) {
      delegate(instruction, op.RunTransfer, createSwitch(instruction, labels, entries));
    } else {
      equip(template.module, instruction);
    }
  }
  return entries[0];
};

const decodeOnFirstCall: Operation<unknown> = ({ a: index }, _registers, frame) => {
  const { template } = frame.closure;
  if (template.start.stub === decodeOnFirstCall)
    template.start = decode(template, template.module.bytecode.bodyOf(index));
  frame.instruction = template.start;
  return frame;
};

export const templateOf = (module: LoadedModule, index: number): Template => {
  const known = module.templates[index];
  if (known !== null) return known;
  const compiled = module.bytecode.heads[index];
  const start = createInstruction(op.RunTransfer, finished);
  start.stub = decodeOnFirstCall;
  start.a = index;
  start.position = compiled.start;
  const template = createTemplate(compiled, module, start);
  module.templates[index] = template;
  return template;
};
