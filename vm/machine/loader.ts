// Turns a function's integers into linked instructions, when it is first called.

import { append, filledList } from "../../runtime/engine/lists.js";
import { objectKeys } from "../../runtime/engine/primordials.js";
import { inlineArguments, noHandler, undefinedRegister, type Constant } from "../bytecode.js";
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

const slots = ["a", "b", "c", "d", "e", "f"] as const;

/** The operands that name other instructions, which must all exist before they can be linked. */
interface Links {
  readonly labels: number[];
  jumpsIfFalse: boolean;
}

/** V8 keeps one copy of each property key, and compares those by address. */
const interned = (constant: Constant): Constant =>
  typeof constant === "string" ? objectKeys({ __proto__: null, [constant]: 0 })[0] : constant;

/** Reads the operands that start at `offset`, and gives the offset after them. */
const readOperands = (
  { compiled: { code }, module }: Template,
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
      instruction.constant = interned(module.bytecode.constants[operand]);
    else if (kind === "f") instruction.constant = templateOf(module, operand);
    else if (kind === "s") links.jumpsIfFalse = operand === 0;
    else if (kind === "l") append(links.labels, operand);
    else if (kind === "t" || kind === "*") {
      const items = kind === "t" ? links.labels : (instruction.list = []);
      for (let item = 0; item < operand; item++) append(items, code[offset++]);
    } else {
      instruction[slots[slot++]] = operand;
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
    for (let index = 0; index < inlineArguments; index++) {
      instruction[slots[3 + index]] = index < list.length ? list[index] : undefinedRegister;
    }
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
const decode = (template: Template): Instruction => {
  const { code, positions, handlers } = template.compiled;
  const { probes } = template.module.machine;
  const instructions: Instruction[] = [];
  const allLinks: Links[] = [];
  for (let offset = 0; offset < code.length;) {
    const instruction = createInstruction(code[offset], finished);
    const links: Links = { labels: [], jumpsIfFalse: false };
    instruction.position = positions[instructions.length];
    offset = readOperands(template, instruction, links, offset + 1);
    append(instructions, instruction);
    instruction.id = instructions.length;
    append(allLinks, links);
  }
  template.instructions = instructions;
  assignHandlers(instructions, handlers);

  // What runs when control reaches each index. Only `Loop` and the like go backwards.
  const entries = filledList(instructions.length + 1, finished);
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

const decodeOnFirstCall: Operation<unknown> = (_instruction, _registers, frame) => {
  const { template } = frame.closure;
  if (template.start.stub === decodeOnFirstCall) template.start = decode(template);
  frame.instruction = template.start;
  return frame;
};

export const templateOf = (module: LoadedModule, index: number): Template => {
  const known = module.templates[index];
  if (known !== null) return known;
  const compiled = module.bytecode.functions[index];
  const start = createInstruction(op.RunTransfer, finished);
  start.stub = decodeOnFirstCall;
  start.position = compiled.start;
  const template = createTemplate(compiled, module, start);
  module.templates[index] = template;
  return template;
};
