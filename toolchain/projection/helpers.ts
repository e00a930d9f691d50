// What projected code calls. Each projected file declares it for itself, so it needs no import.
// A JavaScript file cannot write type arguments, so every helper takes values.

export const helpers = "$goccia";

const basics = `
const maybe: boolean;
const unreachable: never;
function reads(...values: unknown[]): boolean;
function awaited<Value>(value: Value): Awaited<Value>;
function generator<This, Result>(self: This, body: (this: This) => Result): Result;
function tuple<Items extends unknown[] | []>(items: Items): Items;
function without<Subject, const Keys extends readonly PropertyKey[]>(subject: Subject, keys: Keys):
  Subject extends unknown ? { [Key in keyof Subject as Exclude<Key, Keys[number]>]: Subject[Key] } : never;
`;

/** A value pattern is known only by its type: a value, a class, a predicate or a custom matcher. */
const values = `
type Primitive = string | number | bigint | boolean | symbol | null | undefined;
type CustomKey = SymbolConstructor extends { customMatcher: infer Key } ? Key : never;
type Custom<Matcher> = Matcher[CustomKey & keyof Matcher];
type Guarded<Test> = Test extends ((value: any, ...rest: any) => value is infer Type) ? Type : unknown;
type Builtin<Matcher> =
  Matcher extends StringConstructor ? string : Matcher extends NumberConstructor ? number :
  Matcher extends BooleanConstructor ? boolean : Matcher extends ArrayConstructor ? readonly unknown[] :
  Matcher extends ObjectConstructor ? object : Matcher extends { prototype: infer Type }
    ? unknown extends Type ? never : [Type] extends [{ valueOf(): infer Value extends bigint | symbol }] ? Value : never
    : never;
type Instance<Matcher> =
  Matcher extends { prototype: infer Type }
    ? unknown extends Type ? (Matcher extends abstract new (...values: any) => infer Made ? Made : never) : Type
    : never;
type Kind<Matcher> =
  unknown extends Matcher ? "unknown" : Matcher extends Primitive ? "value" :
  [Custom<Matcher>] extends [never]
    ? [Builtin<Matcher>] extends [never]
      ? Matcher extends Function ? ([Instance<Matcher>] extends [never] ? "predicate" : "class") : "object"
      : "builtin"
    : "custom";
type Fitted<Matcher> = Matcher extends unknown ? {
  unknown: unknown; value: Matcher; builtin: Builtin<Matcher>; class: Instance<Matcher>;
  predicate: Guarded<Matcher>; custom: Guarded<Custom<Matcher>>;
  object: Matcher extends RegExp ? string | Matcher : Matcher;
}[Kind<Matcher>] : never;
type IsUnion<Type, Whole = Type> = Type extends unknown ? ([Whole] extends [Type] ? false : true) : never;
type Covered<Matcher> =
  true extends IsUnion<Matcher> ? never : unknown extends Fitted<Matcher> ? never :
  Kind<Matcher> extends "class" | "object" ? never :
  Matcher extends PropertyKey ? ({} extends Record<Matcher, 0> ? never : Matcher) :
  bigint extends Matcher ? never : Fitted<Matcher>;
interface Pattern<Fits, Covers> { fits: Fits; covers: Covers; isOpen: unknown extends Fits ? true : false }
function classOf<Matcher>(matcher: Matcher): [Kind<Matcher>] extends ["class"] ? Matcher : abstract new () => never;
function ifClass<Matcher>(subject: unknown, matcher: Matcher): subject is [Kind<Matcher>] extends ["class"] ? unknown : never;
function pattern<const Matcher>(matcher: Matcher):
  Pattern<[Kind<Matcher>] extends ["class"] ? never : [Covered<Matcher>] extends [never] ? Fitted<Matcher> : never, Covered<Matcher>>;
function covers<Covers>(subject: unknown, pattern: { covers: Covers }, same: unknown): subject is Covers;
function fits(subject: unknown, pattern: { isOpen: true }): boolean;
function fits<Fits>(subject: unknown, pattern: { fits: Fits }): subject is Fits;
function extracted<Matcher>(matcher: Matcher): unknown extends Matcher ? Matcher :
  [Custom<Matcher>] extends [never] ? [] :
  Custom<Matcher> extends (...values: any) => infer Result
    ? [Exclude<Result, Primitive>] extends [never] ? unknown[] : Exclude<Result, Primitive> : unknown[];
`;

/** A list pattern gives its subject indices, so that its items can be narrowed as properties are. */
const lists = `
type Indices<Shape> = keyof Shape & \`\${number}\`;
type Items<Item, Shape extends readonly unknown[], Length, Known = {}> =
  { [Index in Indices<Shape>]: Index extends keyof Known ? Known[Index] : Item } & { length: Length; $item?: Item };
type Listed<Subject, Shape extends readonly unknown[], Length> =
  0 extends 1 & Subject ? any[] & Items<any, Shape, Length> :
  Subject extends Iterable<infer Item>
    ? [Shape, number] extends [readonly [], Length] ? Subject
    : Subject extends readonly unknown[]
      ? Subject extends Record<Indices<Shape>, unknown> & { length: Length } ? Subject
      : number extends Subject["length"] ? Subject & Items<Item, Shape, Length, Subject>
      : [Indices<Shape>, true] extends [keyof Subject, number extends Length ? true : Length extends Subject["length"] ? true : false]
        ? Subject & Items<Item, Shape, Length, Required<Subject>> : never
    : Subject & Items<Item, Shape, Length>
  : unknown[] extends Subject ? Iterable<unknown> & Items<unknown, Shape, Length> : never;
function isList<Subject, const Shape extends readonly unknown[]>(subject: unknown, same: Subject, shape: Shape):
  subject is Listed<Subject, Shape, Shape["length"]>;
function startsList<Subject, const Shape extends readonly unknown[]>(subject: unknown, same: Subject, shape: Shape):
  subject is Listed<Subject, Shape, number>;
type After<Subject, Shape> =
  Subject extends Iterable<infer Item>
    ? "$item" extends keyof Subject ? Item[]
    : [Shape, Subject] extends [readonly [unknown, ...infer More], readonly [unknown, ...infer Tail]] ? After<Tail, More>
    : Subject extends readonly unknown[] ? [...Subject] : Item[]
  : unknown[];
function after<Subject, const Shape extends readonly unknown[]>(subject: Subject, shape: Shape): After<Subject, Shape>;
`;

/** `Left` is what a pattern certainly leaves of a type. `coverage.ts` writes the patterns. */
const coverage = `
type Name<Key> = Key extends number ? \`\${Key}\` : Key;
type LeftOfKey<Subject, Key, Part> =
  Subject extends null | undefined ? Subject : [keyof Subject] extends [never] ? never :
  Key extends keyof Subject
    ? Left<Required<Subject>[Key], Part> extends infer Rest
      ? [Rest] extends [never] ? never : [Required<Subject>[Key]] extends [Rest] ? Subject
      : { [Other in keyof Subject]: Name<Other> extends Name<Key> ? Rest : Subject[Other] }
      : never
    : Subject;
type LeftOfEach<Subject, Parts> = Parts extends unknown ? Left<Subject, Parts> : never;
type LeftOfAll<Subject, Parts> = Parts extends readonly [infer First, ...infer More] ? LeftOfAll<Left<Subject, First>, More> : Subject;
type Left<Subject, Part> =
  unknown extends Subject ? never : Subject extends unknown
  ? Part extends readonly ["value", infer Matcher]
    ? Subject extends Fitted<Matcher> ? never : [Extract<Fitted<Matcher>, Subject>] extends [never] ? Subject : never
  : Part extends readonly ["not", infer Matcher] ? Extract<Subject, Covered<Matcher>>
  : Part extends readonly ["key", infer Key, infer Inner] ? LeftOfKey<Subject, Key, Inner>
  : Part extends readonly ["or", ...infer Parts] ? LeftOfAll<Subject, Parts>
  : Part extends readonly ["and", ...infer Parts]
    ? LeftOfEach<Subject, Parts[number]> extends infer Rest ? ([Subject] extends [Rest] ? Subject : Rest) : never
  : Part extends readonly ["list", infer Shape extends readonly unknown[], infer IsOpen, infer Inner]
    ? Listed<Subject, Shape, IsOpen extends true ? number : Shape["length"]> extends infer Fits
      ? [Fits] extends [never] ? Subject : [Subject] extends [Fits] ? Left<Subject, Inner> : never : never
  : Part extends readonly ["object"] ? Extract<Subject, null | undefined>
  : Part extends readonly ["compared"] ? (Subject extends string | number | bigint | Date ? never : Subject)
  : Part extends readonly ["nothing"] ? Subject : never
  : never;
function missed<Subject, const Parts extends readonly unknown[]>(subject: Subject, parts: Parts): LeftOfAll<Subject, Parts>;
`;

/** Only an enum's object has an index of its numbers, or strings that no literal is assignable to. */
const enums = `
type IsEnum<Type> = Type extends Primitive | Iterable<unknown> | AsyncIterable<unknown> | ArrayLike<unknown> ? false :
  Type extends { readonly [value: number]: unknown }
    ? number extends keyof Type ? true : Type[keyof Type] extends string | number
      ? \`\${Type[keyof Type]}\` extends Type[keyof Type] ? false : true : false
    : false;
function iterable<Type>(value: Type): unknown extends Type ? Type :
  [IsEnum<Type>] extends [true] ? Iterable<[keyof Type & string, Type[keyof Type & string]]> : Type;
`;

export const helperDeclarations = `
declare namespace ${helpers} {${basics}${values}${lists}${coverage}${enums}}
`;
