import { notDefined, uninitialised as deadZoneError } from "../../runtime/engine/errors.js";
import { globalObject, toBigInt } from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import {
  createBox,
  uninitialised,
  type Box,
  type Frame,
  type Instruction,
  type Operations,
} from "./structures.js";

export const moduleVariableError = ({ closure }: Frame, { b }: Instruction): ReferenceError =>
  deadZoneError(closure.template.module.bytecode.variables[b].name);

export const variableOperations: Operations = {
  [op.LoadBigInt]: (instruction, registers) => {
    instruction.constant = registers[instruction.a] = toBigInt(instruction.constant as string);
    instruction.opcode = op.LoadConstant;
  },
  [op.LoadHelper]: (instruction, registers, _, { realm }) => {
    instruction.constant = registers[instruction.a] = realm.helper(instruction.constant as string);
    instruction.opcode = op.LoadConstant;
  },
  [op.LoadUninitialised]: ({ a }, registers) => {
    registers[a] = uninitialised;
  },
  [op.ImportMeta]: ({ a }, registers, { closure }) => {
    registers[a] = closure.template.module.context.importMeta();
  },
  [op.Import]: ({ a, b, c }, registers, { closure }) => {
    registers[a] = closure.template.module.context.dynamicImport(registers[b], registers[c]);
  },
  [op.NewEmptyBox]: ({ a }, registers) => {
    registers[a] = createBox(uninitialised);
  },
  [op.InitialiseBox]: ({ a, b }, registers) => {
    (registers[a] as Box).value = registers[b];
  },
  [op.PeekBox]: ({ a, b }, registers) => {
    registers[a] = (registers[b] as Box).value;
  },
  [op.InitialiseModuleVariable]: ({ a, constant }, registers) => {
    (constant as Box).value = registers[a];
  },
  [op.FindGlobal]: ({ a, constant }, registers) => {
    registers[a] = globalObject[constant as string];
  },
  [op.SetGlobal]: ({ a, constant }, registers) => {
    const name = constant as string;
    if (!(name in globalObject)) throw notDefined(name);
    globalObject[name] = registers[a];
  },
};
