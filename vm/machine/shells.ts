// A program's function is a function of the host, so that built-ins can call it: a shell that
// puts its arguments in registers and enters the machine. It is written out for each list of
// parameters, and for each name that is in much use, because setting `length` or `name` is slow.

import { asyncFunctionPrototype } from "../../runtime/engine/generator-objects.js";
import type { Callable } from "../../runtime/engine/objects.js";
import { setPrototypeOf } from "../../runtime/engine/primordials.js";
import { firstParameter, type FunctionHead } from "../bytecode.js";
import { asyncEntry } from "./coroutines.js";
import { blankRegisters } from "./frames.js";
import { generatorEntry, makeGeneratorFunction } from "./generators.js";
import type { Closure, Registers, Shell, Template } from "./structures.js";
import { quote } from "./stubs.js";

type Entry = (closure: Closure, registers: Registers, newTarget?: unknown) => unknown;

type NamingShell = (closure: Closure, parent: unknown, name?: string) => Callable;

/** Most functions are made once, and share a shell that is given their name. */
const closuresBeforeSpelling = 50;

/** Beyond this, a shell's text does not spell out every register. */
const mostSpelledRegisters = 32;

const widen = (given: Registers, count: number): Registers => {
  const registers = blankRegisters(count, undefined);
  for (let index = 0; index < given.length; index++) registers[index] = given[index];
  return registers;
};

const spellParameters = ({ parameterCount, length, hasRest }: FunctionHead): string => {
  let text = "";
  for (let index = 0; index < parameterCount; index++) {
    text += `${index === 0 ? "" : ", "}p${index}${index === length ? " = undefined" : ""}`;
  }
  return hasRest ? `${text}${parameterCount === 0 ? "" : ", "}...rest` : text;
};

const spellRegisters = (compiled: FunctionHead): string => {
  const { kind, parameterCount, hasRest, usesArguments, registerCount } = compiled;
  let text = `undefined, ${kind === "arrow" || kind === "derived-constructor" ? "undefined" : "this"}`;
  for (let index = 0; index < parameterCount; index++) text += `, p${index}`;
  if (hasRest) text += ", rest";
  if (usesArguments) text += ", arguments";
  if (registerCount > mostSpelledRegisters) return `widen([${text}], ${+registerCount})`;
  // Rounding up lets more functions share a shell.
  const filled = firstParameter + parameterCount + +hasRest + +usesArguments;
  for (let count = filled; count < registerCount || count % 4 !== 0; count++) text += ", null";
  return `[${text}]`;
};

const spellFunction = (compiled: FunctionHead, isSpelled: boolean): string => {
  const { kind, isAsync, isGenerator } = compiled;
  const key = isSpelled ? quote(compiled.name) : "[name]";
  const pick = isSpelled ? `[${key}]` : key;
  const parameters = spellParameters(compiled);
  const call = `enter(closure, ${spellRegisters(compiled)}`;
  const constructs = `(${parameters}) { return ${call}, new.target); }`;
  if (kind === "arrow") return `{ ${key}: (${parameters}) => ${call}, undefined) }${pick}`;
  if (kind === "method" || isAsync || isGenerator) {
    return `{ ${key}(${parameters}) { return ${call}, undefined); } }${pick}`;
  }
  if (kind === "function") return `{ ${key}: function ${constructs} }${pick}`;
  const heritage = kind === "derived-constructor" ? "extends parent" : "";
  return `{ ${key}: class ${heritage} { constructor${constructs} } }${pick}`;
};

const entryOf = ({ compiled, module: { machine } }: Template): Entry => {
  if (compiled.isGenerator) return generatorEntry(machine, compiled.isAsync);
  return compiled.isAsync ? asyncEntry(machine) : machine.enter;
};

const bindShell = (template: Template, isSpelled: boolean): NamingShell => {
  const text = `(enter, widen) => (closure, parent, name) => (${spellFunction(template.compiled, isSpelled)})`;
  const bind =
    template.module.machine.stubs.shared<(enter: Entry, pad: typeof widen) => NamingShell>(text);
  return bind(entryOf(template), widen);
};

export const createShellMaker = (template: Template): Shell => {
  const { name, kind, isAsync, isGenerator } = template.compiled;
  // As a key in a literal, this name would set the prototype.
  const canSpell = name !== "__proto__";
  // The host's messages about a class use the name that its text has.
  const isSpelledAtOnce =
    canSpell && (name === "" || kind === "base-constructor" || kind === "derived-constructor");
  let create = bindShell(template, isSpelledAtOnce);
  let made = 0;
  return (closure, parent) => {
    if (++made === closuresBeforeSpelling && canSpell) {
      create = bindShell(template, true);
      if (!isAsync && !isGenerator) template.createShell = create;
    }
    const callable = create(closure, parent, name);
    if (isGenerator) makeGeneratorFunction(callable, isAsync);
    else if (isAsync) setPrototypeOf(callable, asyncFunctionPrototype);
    return callable;
  };
};
