// How instructions are encoded: an opcode, then one integer for each letter of its format.
//
//   r  a register                  k  a constant, by index       l  a label: an instruction's index
//   p  the first of two registers  n  a numeric constant         t  a count, then that many labels
//   c  a capture                   f  a function, by index       *  a count, then that many registers
//   i  an integer                  m  a module's variable        s  0 or 1: when a test jumps

import * as op from "./opcodes.js";

const opcodesByFormat: Readonly<Record<string, readonly number[]>> = {
"crk": [op.SetCapturedBox],
"k": [op.Fail],
"l": [op.Jump,op.Loop],
"p": [op.SkipValue,op.CloseIterator,op.AbandonIterator],
"pr": [op.GetKeyIterator],
"prf": [op.NewClass],
"prk": [op.GetIterator,op.GetIteratorObject,op.GetAsyncIterator],
"r*": [op.NewArray],
"r": [op.LoadUninitialised,op.LoadCallee,op.LoadNewTarget,op.LoadHome,op.ImportMeta,op.NewEmptyBox,op.AppendHole,op.CheckThisUnbound,op.Return,op.CheckResult,op.Throw,op.Rethrow,op.Catch],
"rc": [op.GetCapture],
"rck": [op.GetCapturedBox],
"rf": [op.NewFunction],
"rk*": [op.NewObject,op.Unpack],
"rk": [op.LoadConstant,op.LoadBigInt,op.LoadHelper,op.CheckInitialised,op.GetGlobal,op.FindGlobal,op.SetGlobal,op.NewRegExp,op.TemplateObject,op.CheckDestructurable,op.NewPrivateField,op.NewBrand],
"rksl": [op.IfSameConstant,op.IfSameString,op.IfType],
"rkt": [op.Switch],
"rm": [op.InitialiseModuleVariable,op.GetModuleVariable,op.SetModuleVariable],
"rnsl": [op.IfSameNumber,op.IfLessNumber,op.IfLessOrEqualNumber,op.IfGreaterNumber,op.IfGreaterOrEqualNumber],
"rp": [op.NextValue,op.RestValues],
"rpll": [op.NextIndex],
"rr*": [op.CopyProperties],
"rr": [op.Move,op.NewBox,op.InitialiseBox,op.PeekBox,op.Negate,op.Complement,op.ToNumber,op.ToNumeric,op.ToKey,op.TypeOf,op.SuperBase,op.Append,op.CloneObject,op.MergeObject,op.SetPrototype,op.SetHome,op.SetInitialiser,op.GetInitialiser,op.SuperConstructor,op.Await],
"rri": [op.Step],
"rrk": [op.GetBox,op.SetBox,op.GetProperty,op.SetProperty,op.AppendAll,op.AddProperty,op.DefineProperty,op.NameFunction,op.NewPrivateMethod,op.DefinePrivateMethod,op.GetAsyncDelegate,op.GetMethod,op.NewResult],
"rrl": [op.Yield,op.Delegate,op.NextResult],
"rrn": [op.AddNumber,op.SubtractNumber,op.MultiplyNumber,op.DivideNumber,op.RemainderNumber,op.AndNumber,op.OrNumber,op.ShiftLeftNumber,op.ShiftRightNumber,op.ShiftRightUnsignedNumber],
"rrr": [op.Import,op.Add,op.Subtract,op.Multiply,op.Divide,op.Remainder,op.Exponentiate,op.And,op.Or,op.Xor,op.ShiftLeft,op.ShiftRight,op.ShiftRightUnsigned,op.ToKeyOf,op.GetElement,op.SetElement,op.Delete,op.GetPrivate,op.SetPrivate,op.AddElement,op.DefineElement,op.AddPrivate,op.DerivedResult],
"rrrik": [op.DefineMethod],
"rrrk*": [op.Call,op.CallMany,op.Construct],
"rrrk": [op.Interpolate],
"rrrr": [op.GetSuper,op.SetSuper],
"rrrrk": [op.CallSpread,op.ConstructSpread],
"rrsl": [op.IfSame,op.IfLess,op.IfLessOrEqual,op.IfGreater,op.IfGreaterOrEqual,op.IfLooselyEqual,op.IfIn,op.IfInstance,op.IfHasPrivate],
"rsl": [op.IfTruthy,op.IfNullish,op.IfUndefined,op.IfDone],
};

const listFormats = (): string[] => {
  const formats = Array.from({ length: op.RunOperation }, () => "");
  for (const [format, opcodes] of Object.entries(opcodesByFormat)) {
    for (const opcode of opcodes) formats[opcode] = format;
  }
  return formats;
};

/** Each opcode's format. */
export const formats: readonly string[] = listFormats();
