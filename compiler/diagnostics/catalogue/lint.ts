// What would fail only once it ran, or not even then, but can be seen beforehand.

import { diagnostic } from "../diagnostic.js";

export const undeclaredGlobal = diagnostic<[name: string, advice: string | null]>({
  code: "undeclared-global",
  message: (name) => `'${name}' is not defined`,
  suggestion: (name, advice) =>
    advice ??
    `Declare or import it; if the host supplies it, write 'declare const ${name}: unknown;'`,
});

export const legacyGlobal = diagnostic<[name: string]>({
  code: "no-legacy-global",
  message: (name) => `The global '${name}' is not supported in GocciaScript`,
  suggestion: (name) =>
    name.startsWith("parse")
      ? `Use 'Number.${name}' instead`
      : `Use 'Number.${name}(Number(value))' instead; 'Number.${name}' alone does not convert`,
});

export const functionConstructor = diagnostic({
  code: "no-function-constructor",
  message: "The 'Function' constructor is not supported in GocciaScript",
  suggestion: "Write the code as an arrow function instead",
});

export type Constant = "import" | "declared" | "other";

export const constantAssignment = diagnostic<[name: string, constant: Constant]>({
  code: "constant-assignment",
  message: (name, constant) =>
    `Assignment to ${constant === "import" ? "import" : "constant"} '${name}'`,
  suggestion: (name, constant) =>
    ({
      import: `Only its own module can change '${name}': export a function that does, or copy it to a 'let'`,
      declared: `Declare '${name}' with 'let', or give the new value a name of its own`,
      other: "Give the new value a name of its own",
    })[constant],
});

export const unreadableFile = diagnostic<[cause: string, advice: string | null]>({
  code: "unreadable-file",
  message: (cause) => cause,
  suggestion: (_cause, advice) => advice ?? "Remove or rename the file, or list it in .gitignore",
});

export const unusedDisable = diagnostic<
  [code: string | null, isKnown: boolean, nearest: string | null]
>({
  code: "unused-disable",
  message: (code, isKnown) =>
    isKnown
      ? `This comment silences ${code === null ? "nothing" : `no '${code}'`}`
      : `'${code}' is not a rule that a comment can silence`,
  suggestion: (_code, isKnown, nearest) => {
    if (nearest !== null) return `Did you mean '${nearest}'?`;
    return isKnown ? "Remove it" : "Remove it; a reason goes after ' -- '";
  },
});
