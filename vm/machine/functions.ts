import {
  asField,
  asMethod,
  asName,
  defineAccessor,
  defineData,
  functionNameOf,
  Stamp,
  type Callable,
} from "../../runtime/engine/objects.js";
import { arrayToSpliced } from "../../runtime/engine/primordials.js";
import * as op from "../opcodes.js";
import { createShellMaker } from "./shells.js";
import {
  createClosure,
  noValues,
  type Closure,
  type Frame,
  type Home,
  type Operations,
  type Template,
} from "./structures.js";

// Two marks lead from a shell to its closure. The first is on so few shapes of
// function that adding it stays quick.

/** On the functions that the dispatch loop can call by itself. */
class Direct extends Stamp {
  readonly #closure: Closure;

  constructor(callable: object, closure: Closure) {
    super(callable);
    this.#closure = closure;
  }

  static closureOf(callable: object): Closure | null {
    return #closure in callable ? callable.#closure : null;
  }
}

/** On classes, generators and async functions. */
class Special extends Stamp {
  readonly #closure: Closure;

  constructor(callable: object, closure: Closure) {
    super(callable);
    this.#closure = closure;
  }

  static closureOf(callable: object): Closure | null {
    return #closure in callable ? callable.#closure : null;
  }
}

export const callableClosureOf = Direct.closureOf;

export const closureOf = (callable: object): Closure | null =>
  Special.closureOf(callable) ?? Direct.closureOf(callable);

const isClass = ({ compiled: { kind } }: Template): boolean =>
  kind === "base-constructor" || kind === "derived-constructor";

export const constructorClosureOf = (callable: object): Closure | null => {
  const special = Special.closureOf(callable);
  if (special !== null) return isClass(special.template) ? special : null;
  const direct = Direct.closureOf(callable);
  return direct !== null && direct.template.compiled.kind === "function" ? direct : null;
};

export const createHome = (object: unknown, owner: Callable): Home => ({
  object,
  owner,
  initialiser: undefined,
  allocator: null,
});

const captureOf = (frame: Frame, source: number): unknown =>
  source >= 0 ? frame.registers[source] : frame.closure.captures[~source];

export const capture = ({ compiled: { captures } }: Template, frame: Frame): readonly unknown[] => {
  switch (captures.length) {
    case 0:
      return noValues;
    case 1:
      return [captureOf(frame, captures[0]), null];
    case 2:
      return [captureOf(frame, captures[0]), captureOf(frame, captures[1]), null];
    default: {
      const values: unknown[] = arrayToSpliced(captures);
      for (let index = 0; index < captures.length; index++) {
        values[index] = captureOf(frame, captures[index]);
      }
      return values;
    }
  }
};

/** `parent` is what a derived class extends. */
export const createFunction = (
  template: Template,
  captures: readonly unknown[],
  parent?: unknown,
): Callable => {
  const closure = createClosure(template, captures);
  const callable = (template.createShell ??= createShellMaker(template))(closure, parent);
  closure.callable = callable;
  const { isAsync, isGenerator } = template.compiled;
  if (isAsync || isGenerator || isClass(template)) void new Special(callable, closure);
  else void new Direct(callable, closure);
  return callable;
};

export const functionOperations: Operations = {
  [op.NewFunction]: ({ a, constant }, registers, frame) => {
    registers[a] = createFunction(constant as Template, capture(constant as Template, frame));
  },
  [op.NameFunction]: ({ a, b, constant }, registers) => {
    const name = `${constant}${functionNameOf(registers[b] as PropertyKey)}`;
    defineData(registers[a] as object, "name", name, asName);
  },
  [op.SetHome]: ({ a, b }, registers) => {
    const method = registers[a] as Callable;
    closureOf(method)!.home = createHome(registers[b], method);
  },
  [op.DefineMethod]: ({ a, b, c, d, constant }, registers) => {
    const object = registers[a] as object;
    const key = registers[b] as PropertyKey;
    if (constant === "method") defineData(object, key, registers[c], d === 1 ? asField : asMethod);
    else defineAccessor(object, key, constant as "get" | "set", registers[c], d === 1);
  },
  [op.LoadCallee]: ({ a }, registers, { closure }) => {
    registers[a] = closure.callable;
  },
  [op.LoadNewTarget]: ({ a }, registers, { newTarget }) => {
    registers[a] = newTarget;
  },
  [op.LoadHome]: ({ a }, registers, { closure }) => {
    registers[a] = closure.home;
  },
};
