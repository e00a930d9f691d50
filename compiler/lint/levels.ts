// The rules that a team can turn down. Any other code means that the text is no program at all.

export const levels = ["off", "warn", "error"] as const;

export type Level = (typeof levels)[number];

const excluded = (form: string, instead: string): string =>
  `GocciaScript leaves out ${form}. ${instead}.`;

/** What each rule asks for, by its code. */
export const adjustableRules: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "no-var": excluded("'var'", "Declare variables with 'let' or 'const'"),
    "no-function": excluded("the 'function' keyword", "Write an arrow, a method or a class"),
    "no-loose-equality": excluded("'==' and '!='", "Convert the operands, and compare strictly"),
    "no-traditional-for-loop": excluded("'for (;;)'", "Loop with 'for...of'"),
    "no-for-in-loop": excluded("'for...in'", "Loop over a list of the keys with 'for...of'"),
    "no-while-loop": excluded("'while' and 'do...while'", "Loop with 'for...of' and 'break'"),
    "no-label": excluded("labels", "Leave nested loops with 'return' or a variable"),
    "no-arguments-object": excluded("'arguments'", "Take a rest parameter"),
    "missing-semicolon": excluded("semicolon insertion", "End each statement with ';'"),
    "no-default-import": excluded("default imports", "Write 'import { default as name }'"),
    "no-default-export": excluded("'export default'", "Write 'export { name as default }'"),
    "no-with": excluded("'with'", "Name the object at each use"),
    "no-eval": excluded("'eval'", "Write the code itself, or parse the text as data"),
    "no-legacy-global": excluded(
      "the globals parseInt, parseFloat, isNaN and isFinite",
      "Call those of 'Number', converting the argument of the last two",
    ),
    "no-function-constructor": excluded("making a function from text", "Write the function"),
    "no-namespace": excluded("namespaces that hold values", "Use a module or an object"),
    "no-parameter-property": excluded("parameter properties", "Declare and assign the field"),
    "no-angle-bracket-cast": excluded("'<Type>value'", "Write 'value as Type'"),
    "no-import-equals": excluded("'import =' and 'export ='", "Use the syntax of ES modules"),
    "enum-needs-initialiser": excluded("counted enum members", "Give each member its value"),
    "undeclared-global": "The name is neither declared nor a built-in, so reading it throws.",
    "constant-assignment": "A constant or an import is assigned to, which throws a TypeError.",
    "unresolved-import": "The import names no module that the program can read.",
    "missing-export": "The imported module does not export this name.",
    "ambiguous-export": "The imported module gets this name from more than one 'export *'.",
    "type-used-as-value": "The imported name is a type, and has no value when the program runs.",
    "unused-disable": "A goccia-disable comment silences nothing, and can be removed.",
  }),
);
