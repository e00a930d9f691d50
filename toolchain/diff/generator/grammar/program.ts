import { compatFeatures, type LanguageOptions } from "../../../../compiler/options.js";
import type { Context } from "./context.js";
import { closeCycle, entry, library, moduleText, type Library } from "./modules.js";
import { Random } from "./random.js";

export const entryFileName = "main.js";

export interface Program {
  readonly seed: number;
  /** Each module's text by file name, the entry first. They also import the support module. */
  readonly files: Readonly<Record<string, string>>;
  readonly options: LanguageOptions;
  /** Whether Node runs it as it is written. */
  readonly isPlain: boolean;
}

/** Most faults show in a small program, and some only in a large one. */
const budgets = [5, 5, 10, 10, 20, 50];

/** A valid program that ends, the same for the same seed. */
export const generateProgram = (seed: number): Program => {
  const random = new Random(seed);
  const isExtended = random.chance(0.6);
  const isCompat = random.chance(0.4);
  const context: Context = {
    random,
    draft: { isExtended, isCompat, lastNumber: 0, budget: 12 },
    frame: {},
    variables: [],
    privateNames: [],
    jumps: [],
    expressionRoom: 3,
    statementRoom: 3,
  };

  const libraries: Library[] = [];
  const count = random.chance(0.2) ? random.between(1, 3) : 0;
  while (libraries.length < count) libraries.push(library(context, libraries.length, libraries));
  if (count > 1 && random.chance(0.4)) closeCycle(context, libraries[0], libraries[count - 1]);
  context.draft.budget = random.pick(budgets);

  return {
    seed,
    files: {
      [entryFileName]: moduleText(entry(context, libraries)),
      ...Object.fromEntries(libraries.map(({ fileName, lines }) => [fileName, moduleText(lines)])),
    },
    options: {
      sourceType: "module",
      compat: isCompat ? compatFeatures : [],
      strictTypes: isExtended && random.chance(0.3),
    },
    isPlain: !isExtended,
  };
};
