// The instruction set. An opcode's comment gives its operands and its effect.
//
// Registers and integers are called a, b, c and d, in order. The other operands are
// K, a constant; N, a number; F, a function; M, a module's variable; L, a label; T, a table
// of labels; S, the outcome on which a test jumps; and a list of registers.
// operands.ts says how each is encoded.
//
// These are plain numbers so that the build can put them in the dispatch loop's `case` labels:
// V8 makes a jump table only of literals.

// Values
export const Move = 0; // a b: a = b
export const LoadConstant = 1; // a K: a = K
export const LoadBigInt = 2; // a K: a = the BigInt whose digits are K
export const LoadUninitialised = 3; // a: a = the mark of the temporal dead zone
export const LoadHelper = 4; // a K: a = the runtime helper named K
export const LoadCallee = 5; // a: a = the running function
export const LoadNewTarget = 6; // a: a = new.target
export const LoadHome = 7; // a: a = the running method's home
export const ImportMeta = 8; // a: a = import.meta
export const Import = 9; // a b c: a = import(b, c)

// Variables. A read or a write throws in the dead zone of the variable named K.
export const CheckInitialised = 10; // a K: read a
export const NewBox = 11; // a b: a = a box that holds b
export const NewEmptyBox = 12; // a: a = a box in its dead zone
export const InitialiseBox = 13; // a b: box a holds b
export const PeekBox = 14; // a b: a = what box b holds, even the mark of its dead zone
export const GetBox = 15; // a b K: a = what box b holds
export const SetBox = 16; // a b K: box a holds b
export const GetCapture = 17; // a b: a = capture b
export const GetCapturedBox = 18; // a b K: a = what the box in capture b holds
export const SetCapturedBox = 19; // a b K: the box in capture a holds b
export const InitialiseModuleVariable = 20; // a M: M = a
export const GetModuleVariable = 21; // a M: a = M
export const SetModuleVariable = 22; // a M: M = a
export const GetGlobal = 23; // a K: a = the global named K, which must exist
export const FindGlobal = 24; // a K: a = the global named K, or undefined
export const SetGlobal = 25; // a K: the global named K, which must exist, = a

// Operators
export const Add = 26; // a b c: a = b + c
export const Subtract = 27; // a b c: a = b - c
export const Multiply = 28; // a b c: a = b * c
export const Divide = 29; // a b c: a = b / c
export const Remainder = 30; // a b c: a = b % c
export const Exponentiate = 31; // a b c: a = b ** c
export const And = 32; // a b c: a = b & c
export const Or = 33; // a b c: a = b | c
export const Xor = 34; // a b c: a = b ^ c
export const ShiftLeft = 35; // a b c: a = b << c
export const ShiftRight = 36; // a b c: a = b >> c
export const ShiftRightUnsigned = 37; // a b c: a = b >>> c
export const AddNumber = 38; // a b N: a = b + N
export const SubtractNumber = 39; // a b N: a = b - N
export const MultiplyNumber = 40; // a b N: a = b * N
export const DivideNumber = 41; // a b N: a = b / N
export const RemainderNumber = 42; // a b N: a = b % N
export const AndNumber = 43; // a b N: a = b & N
export const OrNumber = 44; // a b N: a = b | N
export const ShiftLeftNumber = 45; // a b N: a = b << N
export const ShiftRightNumber = 46; // a b N: a = b >> N
export const ShiftRightUnsignedNumber = 47; // a b N: a = b >>> N
export const Step = 48; // a b c: a = b as a number or a BigInt, plus c, which is 1 or -1
export const Negate = 49; // a b: a = -b
export const Complement = 50; // a b: a = ~b
export const ToNumber = 51; // a b: a = +b
export const ToNumeric = 52; // a b: a = b as a number or a BigInt
export const ToKey = 53; // a b: a = b as a property key
export const ToKeyOf = 54; // a b c: a = b as a property key, unless the object c is nullish
export const TypeOf = 55; // a b: a = typeof b
export const Interpolate = 56; // a b c K: a = b + `${c}` + K

// Jumps. A test goes to L if its outcome is S, and else to the next instruction.
export const Jump = 57; // L: go forward to L
export const Loop = 58; // L: take a step, and go to L
export const Switch = 59; // a K T: go to the label of T at the place of a in the list K, if it is there
export const IfTruthy = 60; // a S L: test a
export const IfNullish = 61; // a S L: test a === undefined || a === null
export const IfUndefined = 62; // a S L: test a === undefined
export const IfSame = 63; // a b S L: test a === b
export const IfSameConstant = 64; // a K S L: test a === K, which is true, false or null
export const IfSameNumber = 65; // a N S L: test a === N
export const IfSameString = 66; // a K S L: test a === K
export const IfLess = 67; // a b S L: test a < b
export const IfLessOrEqual = 68; // a b S L: test a <= b
export const IfGreater = 69; // a b S L: test a > b
export const IfGreaterOrEqual = 70; // a b S L: test a >= b
export const IfLessNumber = 71; // a N S L: test a < N
export const IfLessOrEqualNumber = 72; // a N S L: test a <= N
export const IfGreaterNumber = 73; // a N S L: test a > N
export const IfGreaterOrEqualNumber = 74; // a N S L: test a >= N
export const IfLooselyEqual = 75; // a b S L: test a == b
export const IfType = 76; // a K S L: test typeof a === K
export const IfIn = 77; // a b S L: test a in b
export const IfInstance = 78; // a b S L: test a instanceof b
export const IfHasPrivate = 79; // a b S L: test whether b has the private name a

// Properties
export const GetProperty = 80; // a b K: a = b[K]
export const SetProperty = 81; // a b K: a[K] = b
export const GetElement = 82; // a b c: a = b[c]
export const SetElement = 83; // a b c: a[b] = c
export const Delete = 84; // a b c: a = delete b[c]
export const GetPrivate = 85; // a b c: a = the private member c of b
export const SetPrivate = 86; // a b c: the private member b of a = c
export const SuperBase = 87; // a b: a = the prototype of the object of home b
export const GetSuper = 88; // a b c d: a = b[c], with d as the receiver
export const SetSuper = 89; // a b c d: a[b] = c, with d as the receiver

// Literals and patterns
export const NewArray = 90; // a list: a = [...list]
export const Append = 91; // a b: add b to the array a
export const AppendHole = 92; // a: add a hole to the array a
export const AppendAll = 93; // a b K: add what iterating b gives to the array a; K describes b
export const NewObject = 94; // a K list: a = an object with the keys K and the values in list
export const CloneObject = 95; // a b: a = { ...b }
export const PrepareObject = 96; // a K: ready the clone a to be given the keys K, or any keys if K is null
export const MergeObject = 97; // a b: a = { ...a, ...b }
export const CopyProperties = 98; // a b list: copy the own properties of b to a, but for the keys in list
export const AddProperty = 99; // a b K: define a[K] as b, where a is a plain object with no accessor
export const AddElement = 100; // a b c: define a[b] as c, likewise
export const DefineProperty = 101; // a b K: define a[K] as b
export const DefineElement = 102; // a b c: define a[b] as c
export const SetPrototype = 103; // a b: make b the prototype of a, if it is an object or null
export const NewRegExp = 104; // a K: a = the regular expression whose pattern and flags are K
export const TemplateObject = 105; // a K: a = this site's strings, whose cooked and raw forms are K
export const Undestructurable = 106; // a K: throw, because a is nullish; K describes the pattern
export const Unpack = 107; // a K list: [...list] = a, where register 0 stands for a hole; K describes a

// Functions and classes
export const NewFunction = 108; // a F: a = a closure of F
export const NameFunction = 109; // a b K: name the function a after the key b, with the prefix K
export const SetHome = 110; // a b: make b the object of the method a's home
export const DefineMethod = 111; // a b c d K: define a[b] as the method c of kind K, enumerable if d is 1
export const NewClass = 112; // a b F: a = a class with the constructor F and the parent b; a + 1 = its prototype
export const SetInitialiser = 113; // a b: make b the function that adds the fields of the class a
export const GetInitialiser = 114; // a b: a = the function that adds the fields of home b's class
export const SuperConstructor = 115; // a b: a = the prototype of home b's class
export const NewPrivateField = 116; // a K: a = a fresh private name K
export const NewBrand = 117; // a K: a = a fresh brand; K has its class's name, and whether it is for static members
export const NewPrivateMethod = 118; // a b K: a = a fresh private name K that objects with the brand b have
export const DefinePrivateMethod = 119; // a b K: give the private name a the method b of kind K
export const AddPrivate = 120; // a b c: add the private field or the brand b to a, with the value c
export const CheckThisUnbound = 121; // a: throw unless a, the value of `this`, is in its dead zone
export const DerivedResult = 122; // a b c: a = what a derived constructor gives when it returns b and `this` is c

// Calls. K describes the callee.
export const Call = 123; // a b c K list: a = b(...list) with c as `this`, for up to three arguments
export const CallMany = 124; // a b c K list: the same, for any number
export const CallSpread = 125; // a b c d K: a = b(...d) with c as `this`
export const Construct = 126; // a b c K list: a = new b(...list) with c as new.target
export const ConstructSpread = 127; // a b c d K: a = new b(...d) with c as new.target
export const Return = 128; // a: give a to the caller

// Coroutines. Each stops the frame and hands out b. It goes on with a value in a, at L to return it.
export const Yield = 129; // a b L: b is a generator's result object, or what an async generator yields
export const Delegate = 130; // a b L: b is the iterator of an async generator's `yield*`
export const Await = 131; // a b: b is awaited

// Iteration. An iterator takes a pair of registers. K describes what is iterated.
export const GetIterator = 132; // a b K: a = an iterator over b, which is an index if b is an array or a string
export const GetIteratorObject = 133; // a b K: a = b's iterator; a + 1 = its `next`
export const GetAsyncIterator = 134; // a b K: a = b's async iterator; a + 1 = its `next`
export const GetAsyncDelegate = 135; // a b K: a = b's async iterator, for Delegate
export const GetKeyIterator = 136; // a b: a = an iterator over the keys that `for...in` finds in b
export const NextIndex = 137; // a b L L: if b is an index: take a step, a = the next value and go to the first L, or at the end to the second
export const NextResult = 138; // a b L: unless the result b is done: take a step, a = its value, and go to L
export const IfDone = 139; // a S L: test whether the result a is done
export const NextValue = 140; // a b: a = the next value of b, or undefined
export const SkipValue = 141; // a: pass over the next value of a
export const RestValues = 142; // a b: a = an array of the values left in b
export const CloseIterator = 143; // a: call the `return` of a, unless it has ended
export const AbandonIterator = 144; // a: the same, ignoring any error
export const GetMethod = 145; // a b K: a = b[K], which must be a function or nullish
export const CheckResult = 146; // a: throw unless a is an object
export const NewResult = 147; // a b K: a = { value: b, done: K }

// Exceptions
export const Throw = 148; // a: throw a
export const Rethrow = 149; // a: throw a, which keeps the place where it was first thrown
export const Fail = 150; // K: throw the engine's error named K
export const Catch = 151; // a: a = what was thrown; the start of every handler

// The machine makes these, and no file holds them. Each runs a stub.
export const GetPropertyByStub = 152; // a GetProperty that has run often
export const RunOperation = 153; // then goes to the next instruction
export const RunTest = 154; // and jumps on its outcome
export const RunTransfer = 155; // and goes on in the frame that it gives
