// The dispatch loop. It holds only the instructions that programs spend their time in: V8 must
// optimise it before anything is fast, and the smaller it is the sooner that happens.

import { uninitialised as deadZoneError, stackOverflow } from "../../runtime/engine/errors.js";
import { exhausted as exhaustedMark } from "../../runtime/engine/iteration.js";
import type { Properties } from "../../runtime/engine/objects.js";
import { thisRegister } from "../bytecode.js";
import * as op from "../opcodes.js";
import { createRegisters, mediumFrame, smallFrame } from "./frames.js";
import { characterAt } from "./iteration.js";
import type { Machine } from "./machine.js";
import { remainder, step, toNumeric } from "./operators.js";
import type { PrivateName } from "./private-names.js";
import {
  uninitialised as uninitialisedMark,
  type Box,
  type Frame,
  type Operation,
} from "./structures.js";
import { moduleVariableError } from "./variables.js";

/**
 * Runs the innermost frame, which is `entry` or was called from it. It stops when `entry` is left,
 * when the slice's steps are used up, or at a `throw`. Only the first gives a value.
 */
export type Dispatch = (entry: Frame) => unknown;

type Site = (first: unknown, second?: unknown, third?: unknown) => unknown;
type Invoke = (callable: unknown, receiver: unknown, ...values: unknown[]) => unknown;

export const createDispatch = (machine: Machine): Dispatch => {
  // V8 folds a constant of this scope into the optimised loop, but not an import.
  const uninitialised = uninitialisedMark;
  const exhausted = exhaustedMark;
  const invoke = Function.prototype.call.bind(Function.prototype.call) as Invoke;

  function dispatch(entry: Frame): unknown {
    let { frame } = machine.top;
    let { instruction: next, registers } = frame;
    running: for (;;) {
      // Reading the link here, and not after the work, saves V8 a second check of the shape.
      const instruction = next;
      next = instruction.next;
      machine.running = instruction.id;
      switch (instruction.opcode) {
        // Values and variables

        case op.Move:
          registers[instruction.a] = registers[instruction.b];
          break;
        case op.LoadConstant:
          registers[instruction.a] = instruction.constant;
          break;
        case op.GetCapture:
          registers[instruction.a] = frame.closure.captures[instruction.b];
          break;
        case op.GetModuleVariable: {
          const { value } = instruction.constant as Box;
          if (value === uninitialised) throw moduleVariableError(frame, instruction);
          registers[instruction.a] = value;
          break;
        }
        case op.SetModuleVariable: {
          const box = instruction.constant as Box;
          if (box.value === uninitialised) throw moduleVariableError(frame, instruction);
          box.value = registers[instruction.a];
          break;
        }
        case op.CheckInitialised:
          if (registers[instruction.a] === uninitialised)
            throw deadZoneError(instruction.constant as string);
          break;
        case op.NewBox:
          registers[instruction.a] = { value: registers[instruction.b] };
          break;
        case op.GetBox: {
          const { value } = registers[instruction.b] as Box;
          if (value === uninitialised) throw deadZoneError(instruction.constant as string);
          registers[instruction.a] = value;
          break;
        }
        case op.SetBox: {
          const box = registers[instruction.a] as Box;
          if (box.value === uninitialised) throw deadZoneError(instruction.constant as string);
          box.value = registers[instruction.b];
          break;
        }
        case op.GetCapturedBox: {
          const { value } = frame.closure.captures[instruction.b] as Box;
          if (value === uninitialised) throw deadZoneError(instruction.constant as string);
          registers[instruction.a] = value;
          break;
        }
        case op.SetCapturedBox: {
          const box = frame.closure.captures[instruction.a] as Box;
          if (box.value === uninitialised) throw deadZoneError(instruction.constant as string);
          box.value = registers[instruction.b];
          break;
        }

        // Operators. A branch for numbers keeps type feedback of its own, which gives it inline
        // code. Its operands are swapped only so that the build does not merge it with the other.

        case op.Add: {
          const left = registers[instruction.b];
          const right = registers[instruction.c];
          registers[instruction.a] =
            typeof left === "number" && typeof right === "number"
              ? right + left
              : (left as string) + (right as string);
          break;
        }
        case op.AddNumber: {
          const left = registers[instruction.b];
          const right = instruction.constant as number;
          registers[instruction.a] =
            typeof left === "number" ? right + left : (left as string) + right;
          break;
        }
        case op.Subtract:
          registers[instruction.a] =
            (registers[instruction.b] as number) - (registers[instruction.c] as number);
          break;
        case op.SubtractNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) - (instruction.constant as number);
          break;
        case op.Multiply:
          registers[instruction.a] =
            (registers[instruction.b] as number) * (registers[instruction.c] as number);
          break;
        case op.MultiplyNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) * (instruction.constant as number);
          break;
        case op.Divide:
          registers[instruction.a] =
            (registers[instruction.b] as number) / (registers[instruction.c] as number);
          break;
        case op.DivideNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) / (instruction.constant as number);
          break;
        case op.And:
          registers[instruction.a] =
            (registers[instruction.b] as number) & (registers[instruction.c] as number);
          break;
        case op.AndNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) & (instruction.constant as number);
          break;
        case op.Or:
          registers[instruction.a] =
            (registers[instruction.b] as number) | (registers[instruction.c] as number);
          break;
        case op.OrNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) | (instruction.constant as number);
          break;
        case op.Xor:
          registers[instruction.a] =
            (registers[instruction.b] as number) ^ (registers[instruction.c] as number);
          break;
        case op.ShiftLeft:
          registers[instruction.a] =
            (registers[instruction.b] as number) << (registers[instruction.c] as number);
          break;
        case op.ShiftLeftNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) << (instruction.constant as number);
          break;
        case op.ShiftRight:
          registers[instruction.a] =
            (registers[instruction.b] as number) >> (registers[instruction.c] as number);
          break;
        case op.ShiftRightNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) >> (instruction.constant as number);
          break;
        case op.ShiftRightUnsigned:
          registers[instruction.a] =
            (registers[instruction.b] as number) >>> (registers[instruction.c] as number);
          break;
        case op.ShiftRightUnsignedNumber:
          registers[instruction.a] =
            (registers[instruction.b] as number) >>> (instruction.constant as number);
          break;
        case op.Remainder:
          registers[instruction.a] = remainder(registers[instruction.b], registers[instruction.c]);
          break;
        case op.RemainderNumber:
          registers[instruction.a] = remainder(registers[instruction.b], instruction.constant);
          break;
        case op.ToNumeric: {
          const value = registers[instruction.b];
          registers[instruction.a] = typeof value === "number" ? value : toNumeric(value);
          break;
        }
        case op.Step: {
          let value = registers[instruction.b] as number;
          if (typeof value === "number") value += instruction.c;
          else value = step(value, instruction.c);
          registers[instruction.a] = value;
          break;
        }

        // Jumps

        case op.Loop:
          next = instruction.target;
          if (--machine.steps > 0) break;
          break running;
        case op.IfTruthy:
          if (registers[instruction.a]) next = instruction.target;
          break;
        case op.IfNullish: {
          const value = registers[instruction.a];
          if (value === undefined || value === null) next = instruction.target;
          break;
        }
        case op.IfUndefined:
          if (registers[instruction.a] === undefined) next = instruction.target;
          break;
        case op.IfSame: {
          const left = registers[instruction.a];
          const right = registers[instruction.b];
          const holds =
            typeof left === "number" ? typeof right === "number" && left === right : left === right;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfSameConstant: {
          const value = registers[instruction.a];
          const { constant } = instruction;
          const holds =
            constant === null
              ? value === null
              : constant === true
                ? value === true
                : value === false;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfSameNumber: {
          const value = registers[instruction.a];
          const holds = typeof value === "number" && value === instruction.constant;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfSameString: {
          const value = registers[instruction.a];
          const holds = typeof value === "string" && value === instruction.constant;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfType:
          if (typeof registers[instruction.a] === instruction.constant) next = instruction.target;
          break;
        case op.IfLess: {
          const left = registers[instruction.a];
          const right = registers[instruction.b];
          const holds =
            typeof left === "number" && typeof right === "number"
              ? right > left
              : (left as string) < (right as string);
          if (holds) next = instruction.target;
          break;
        }
        case op.IfLessNumber: {
          const left = registers[instruction.a];
          const right = instruction.constant as number;
          const holds = typeof left === "number" ? right > left : (left as number) < right;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfLessOrEqual: {
          const left = registers[instruction.a];
          const right = registers[instruction.b];
          const holds =
            typeof left === "number" && typeof right === "number"
              ? right >= left
              : (left as string) <= (right as string);
          if (holds) next = instruction.target;
          break;
        }
        case op.IfLessOrEqualNumber: {
          const left = registers[instruction.a];
          const right = instruction.constant as number;
          const holds = typeof left === "number" ? right >= left : (left as number) <= right;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfGreater: {
          const left = registers[instruction.a];
          const right = registers[instruction.b];
          const holds =
            typeof left === "number" && typeof right === "number"
              ? right < left
              : (left as string) > (right as string);
          if (holds) next = instruction.target;
          break;
        }
        case op.IfGreaterNumber: {
          const left = registers[instruction.a];
          const right = instruction.constant as number;
          const holds = typeof left === "number" ? right < left : (left as number) > right;
          if (holds) next = instruction.target;
          break;
        }
        case op.IfGreaterOrEqual: {
          const left = registers[instruction.a];
          const right = registers[instruction.b];
          const holds =
            typeof left === "number" && typeof right === "number"
              ? right <= left
              : (left as string) >= (right as string);
          if (holds) next = instruction.target;
          break;
        }
        case op.IfGreaterOrEqualNumber: {
          const left = registers[instruction.a];
          const right = instruction.constant as number;
          const holds = typeof left === "number" ? right <= left : (left as number) >= right;
          if (holds) next = instruction.target;
          break;
        }

        // Properties and literals. Each site's stub has inline caches of its own.

        case op.GetProperty: {
          const object = registers[instruction.b] as Properties;
          if (typeof object === "object" && --instruction.count > 0) {
            registers[instruction.a] = object[instruction.constant as string];
            break;
          }
        }
        // falls through
        case op.GetPropertyByStub:
        case op.GetGlobal:
        case op.CloneObject:
          registers[instruction.a] = (instruction.stub as Site)(registers[instruction.b]);
          break;
        case op.SetProperty:
        case op.AddProperty:
        case op.DefineProperty:
          (instruction.stub as Site)(registers[instruction.a], registers[instruction.b]);
          break;
        case op.ToKeyOf: {
          const key = registers[instruction.b];
          if (typeof key === "number" || typeof key === "string") {
            registers[instruction.a] = key;
            break;
          }
        }
        // falls through
        case op.GetElement:
          registers[instruction.a] = (instruction.stub as Site)(
            registers[instruction.b],
            registers[instruction.c],
          );
          break;
        case op.SetElement:
          (instruction.stub as Site)(
            registers[instruction.a],
            registers[instruction.b],
            registers[instruction.c],
          );
          break;
        case op.GetPrivate:
          registers[instruction.a] = (registers[instruction.c] as PrivateName).get(
            registers[instruction.b],
          );
          break;
        case op.SetPrivate:
          (registers[instruction.b] as PrivateName).set(
            registers[instruction.a],
            registers[instruction.c],
          );
          break;
        case op.AddPrivate:
          (registers[instruction.b] as PrivateName).add(
            registers[instruction.a],
            registers[instruction.c],
          );
          break;
        case op.NewObject:
          registers[instruction.a] = (instruction.stub as Site)(registers, instruction.list);
          break;

        // Iteration

        case op.NextIndex: {
          const index = registers[instruction.b + 1];
          if (typeof index !== "number") break;
          const source = registers[instruction.b];
          const isText = typeof source === "string";
          const value = isText
            ? characterAt(source, index)
            : (instruction.stub as Site)(source, index);
          if (value === exhausted) {
            next = instruction.constant as typeof instruction;
            break;
          }
          registers[instruction.b + 1] = index + (isText ? (value as string).length : 1);
          registers[instruction.a] = value;
          next = instruction.target;
          if (--machine.steps > 0) break;
          break running;
        }
        case op.NextResult: {
          const value = (instruction.stub as Site)(registers[instruction.b]);
          if (value === exhausted) break;
          registers[instruction.a] = value;
          next = instruction.target;
          if (--machine.steps > 0) break;
          break running;
        }

        // Calls

        case op.Call: {
          frame.instruction = instruction;
          const callee = registers[instruction.b];
          if (callee !== instruction.callee) {
            // The stub fills the cache, or turns this into an instruction that can make such a call.
            if ((instruction.stub as Site)(instruction, callee, machine) === false) {
              next = instruction;
              break;
            }
          }
          const { closure } = instruction;
          const receiver = registers[instruction.c];
          const first = registers[instruction.d];
          const second = registers[instruction.e];
          const third = registers[instruction.f];
          if (closure !== null) {
            const depth = frame.depth + 1;
            if (depth > machine.stackSize) throw stackOverflow();
            const { registerCount, start } = closure.template;
            const _ = undefined;
            if (registerCount <= smallFrame)
              registers = [_, receiver, first, second, third, _, _, _];
            else if (registerCount <= mediumFrame)
              registers = [_, receiver, first, second, third, _, _, _, _, _, _, _, _, _, _, _];
            else registers = createRegisters(registerCount, receiver, first, second, third);
            next = start;
            frame = { closure, registers, instruction: start, caller: frame, depth, newTarget: _ };
            machine.top.frame = frame;
            if (--machine.steps > 0) break;
            break running;
          }
          const { count } = instruction;
          let result: unknown;
          if (count === 1) result = invoke(callee, receiver, first);
          else if (count === 0) result = invoke(callee, receiver);
          else if (count === 2) result = invoke(callee, receiver, first, second);
          else result = invoke(callee, receiver, first, second, third);
          registers[instruction.a] = result;
          break;
        }
        case op.Return:
        case op.Yield:
        case op.Delegate:
        case op.Await: {
          frame.instruction = instruction;
          // The loader copies the operand of a `Return` to b, where the others have it.
          let value = registers[instruction.b];
          if (frame.newTarget !== undefined) {
            const isObject =
              typeof value === "object" ? value !== null : typeof value === "function";
            if (!isObject) value = registers[thisRegister];
          }
          const caller = frame.caller!;
          frame.caller = null;
          machine.top.frame = caller;
          if (frame === entry) return value;
          frame = caller;
          const call = frame.instruction;
          registers = frame.registers;
          next = call.next;
          registers[call.a] = value;
          break;
        }

        case op.Throw:
        case op.Rethrow:
          next = instruction;
          break running;

        // All the rest

        case op.RunOperation:
          (instruction.stub as Operation)(instruction, registers, frame, machine);
          break;
        case op.RunTest: {
          const holds = (instruction.stub as Operation<boolean>)(
            instruction,
            registers,
            frame,
            machine,
          );
          if (holds === true) next = instruction.target;
          break;
        }
        case op.RunTransfer:
          frame.instruction = instruction;
          frame = (instruction.stub as Operation<Frame>)(instruction, registers, frame, machine);
          ({ instruction: next, registers } = frame);
      }
    }
    frame.instruction = next;
    return undefined;
  }
  return dispatch;
};
