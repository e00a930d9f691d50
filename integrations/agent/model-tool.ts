// A whole toolbox as the one tool that a model sees.

import {
  callback,
  checkByRules,
  filledText,
  type Rule,
} from "../../sandbox/host/embedding/option-rules.js";
import type { Paused } from "../../sandbox/host/embedding/result.js";
import type { ResumeOptions, RunResult } from "../../sandbox/index.js";
import { answerOf, budgetNote, defaultBudget, smallestBudget } from "./answers/answer.js";
import { conversations, type Conversation } from "./calls.js";
import { withValidation, type Result, type StandardSchema } from "./schemas/standard.js";
import { runThroughApprovals, type Approver } from "./supervise.js";
import type { Toolbox } from "./toolbox.js";

export interface ModelToolOptions {
  /** "run" by default. */
  readonly name?: string;
  /** The most characters in an answer. 16,000 by default. */
  readonly budget?: number;
  /** Asks a person about one call. The time that it takes counts against no limit. */
  readonly approve?: Approver;
  /** Gets a run that waits, to keep for `resume`. The model is told that it waits. */
  readonly onPause?: (paused: Paused) => unknown;
}

interface Input {
  readonly code: string;
}

type CallOptions = Conversation & { readonly abortSignal?: AbortSignal };

export interface ModelTool {
  readonly name: string;
  /** The instructions and the declarations. */
  readonly description: string;
  /** JSON Schema, and also a Standard Schema. */
  readonly inputSchema: CodeSchema & StandardSchema<Input>;
  /** Gives the answer for the model, also if the script fails. */
  execute(input: Input, options?: CallOptions): Promise<string>;
  /** The same, for a run that `onPause` was given. */
  resume(state: string, options?: CallOptions & Pick<ResumeOptions, "answers">): Promise<string>;
}

type CodeSchema = {
  type: "object";
  properties: { code: { type: "string"; description: string } };
  required: string[];
  additionalProperties: false;
};

export const codeSchema = (): CodeSchema => ({
  type: "object",
  properties: { code: { type: "string", description: "The script" } },
  required: ["code"],
  additionalProperties: false,
});

export const checkInput = (input: unknown): Result<Input> => {
  const { code } = Object(input) as Partial<Input>;
  if (typeof code === "string") return { value: { code } };
  return { issues: [{ message: "'code' must be a string that holds the script", path: ["code"] }] };
};

/** No run of backticks in a description can end it. */
export const fenced = (declarations: string): string => {
  const longest = (declarations.match(/`+/g) ?? []).reduce((a, b) => Math.max(a, b.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}ts\n${declarations}${fence}`;
};

const rules: Record<keyof ModelToolOptions, Rule> = {
  name: filledText,
  budget: [
    `a whole number, ${smallestBudget} or more`,
    (value) => Number.isSafeInteger(value) && (value as number) >= smallestBudget,
  ],
  approve: callback,
  onPause: callback,
};

/** A pause that no one hears of could never be resumed. */
const refuse: Approver = () => ({
  approved: false,
  reason: "it needs approval, and the host gave asTool() neither 'approve' nor 'onPause'",
});

export const createModelTool = (
  toolbox: Toolbox,
  hasTools: boolean,
  sourceIn: (state: string) => string,
  options: ModelToolOptions,
): ModelTool => {
  checkByRules(options, rules);
  const { name = "run", budget = defaultBudget, onPause } = options;
  const approve = options.approve ?? (onPause === undefined ? refuse : undefined);

  const answer = (code: string, call: CallOptions, start: () => Promise<RunResult>) =>
    conversations.run(call, async () => {
      let result = await start();
      if (approve) result = await runThroughApprovals(toolbox, result, approve, call.abortSignal);
      if (result.paused) await onPause?.(result.paused);
      return answerOf(result, code, budget);
    });

  const declarations = hasTools ? `\n\n${fenced(toolbox.declarations)}` : "";
  return {
    name,
    description: `${toolbox.instructions}\n${budgetNote(budget)}${declarations}`,
    inputSchema: withValidation(codeSchema(), checkInput),
    async execute(input, call = {}) {
      const checked = checkInput(input);
      if (checked.issues) return `TypeError: ${checked.issues[0].message}`;
      const { code } = checked.value;
      return answer(code, call, () => toolbox.run(code, { signal: call.abortSignal }));
    },
    resume: async (state, { answers, ...call } = {}) =>
      answer(sourceIn(state), call, () =>
        toolbox.resume(state, { answers, signal: call.abortSignal }),
      ),
  };
};
