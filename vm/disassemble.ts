// Bytecode as text.

import { SourceFile } from "../compiler/diagnostics/source-file.js";
import {
  noHandler,
  thisRegister,
  undefinedRegister,
  type Bytecode,
  type CompiledFunction,
} from "./bytecode.js";
import {
  opcodeNames,
  readInstructions,
  type EncodedInstruction,
  type EncodedOperand,
} from "./instructions.js";

const longestConstant = 48;
const opcodeWidth = 25;

export const displayName = ({ name, kind }: Pick<CompiledFunction, "name" | "kind">): string =>
  kind === "module" ? "<module>" : name || "<anonymous>";

const showRegister = (register: number): string => {
  if (register === undefinedRegister) return "undefined";
  return register === thisRegister ? "this" : `r${register}`;
};

const showOperand = (bytecode: Bytecode, { kind, values }: EncodedOperand): string => {
  const [value] = values;
  switch (kind) {
    case "r":
    case "p":
      return showRegister(value);
    case "*":
      return `(${values.map(showRegister).join(", ")})`;
    case "c":
      return `c${value}`;
    case "m":
      return `$${bytecode.variables[value].name}`;
    case "f":
      return `f${value} ${displayName(bytecode.functions[value])}`;
    case "l":
    case "t":
      return `-> ${values.join(" ")}`;
    case "s":
      return value === 1 ? "true" : "false";
    case "i":
      return String(value);
    default: {
      const text = JSON.stringify(bytecode.constants[value]);
      return text.length > longestConstant ? `${text.slice(0, longestConstant - 3)}...` : text;
    }
  }
};

const showInstruction = (bytecode: Bytecode, { opcode, operands }: EncodedInstruction): string => {
  const shown = operands.map((operand) => showOperand(bytecode, operand)).join(", ");
  return opcodeNames.get(opcode)!.padEnd(opcodeWidth) + shown;
};

const showHandlers = ({ handlers, positions }: CompiledFunction): string[] =>
  handlers.flatMap((first, index) => {
    if (index % 2 === 1 || handlers[index + 1] === noHandler) return [];
    const last = (handlers[index + 2] ?? positions.length) - 1;
    return [`  errors in ${first}..${last} -> ${handlers[index + 1]}`];
  });

const showCaptures = ({ captures }: CompiledFunction): string[] => {
  const sources = captures.map(
    (source, index) => `c${index} = ${source < 0 ? `c${~source}` : showRegister(source)}`,
  );
  return sources.length === 0 ? [] : [`  captures ${sources.join(", ")}`];
};

const showFunction = (bytecode: Bytecode, file: SourceFile, index: number): string[] => {
  const compiled = bytecode.functions[index];
  const placeOf = (offset: number): string => {
    const { line, column } = file.positionAt(offset);
    return `${line}:${column}`;
  };
  const { kind, isAsync, isGenerator, registerCount, positions } = compiled;
  const sort = `${isAsync ? "async " : ""}${isGenerator ? "generator " : ""}${kind}`;
  const place = `${file.fileName}:${placeOf(compiled.start)}`;
  const instructions = readInstructions(compiled.code)!.map((instruction, at) => {
    const shownPlace = positions[at] === positions[at - 1] ? "" : placeOf(positions[at]);
    return `${String(at).padStart(5)}  ${shownPlace.padEnd(8)} ${showInstruction(bytecode, instruction)}`;
  });
  return [
    `f${index} ${displayName(compiled)} (${place}): ${sort}, ${registerCount} registers`,
    ...showCaptures(compiled),
    ...instructions,
    ...showHandlers(compiled),
  ];
};

/** The lines of each function: the module's body first, and the others in source order. */
export const disassemble = (bytecode: Bytecode, fileName: string): string[][] => {
  const { functions, text } = bytecode;
  const file = new SourceFile(fileName, text);
  const body = functions.length - 1;
  const others = Array.from({ length: body }, (_, index) => index).sort(
    (left, right) => functions[left].start - functions[right].start || right - left,
  );
  return [body, ...others].map((index) => showFunction(bytecode, file, index));
};
