/// <reference lib="esnext.disposable" preserve="true" />

import { Sandbox } from "../../sandbox/index.js";
import type { ResumeOptions, RunOptions, RunResult, SandboxOptions } from "../../sandbox/index.js";
import { checkSandboxOptions } from "../../sandbox/host/embedding/check-options.js";
import { readJournal, type StoredJournal } from "../../sandbox/host/journal/read.js";
import { earlierVerdictsIn } from "./approval.js";
import { earlierVerdicts, globalOf } from "./calls.js";
import { catalogueOf, type Group } from "./catalogue.js";
import { declarationsOf } from "./declarations/declarations.js";
import { instructionsOf } from "./instructions.js";
import { createModelTool, type ModelTool, type ModelToolOptions } from "./model-tool.js";
import type { Tools } from "./tool.js";

export interface ToolboxOptions extends SandboxOptions {
  /** Scripts call them as `tools.getUser(...)`. */
  readonly tools?: Tools;
}

const refuseOwnTools = (options: Pick<RunOptions, "globals"> | undefined): void => {
  if (Object.hasOwn(options?.globals ?? {}, "tools"))
    throw new TypeError("Cannot define the global 'tools': give tools in the option 'tools'");
};

/** A sandbox under the agent preset, whose scripts call tools, and its description for a model. */
export class Toolbox {
  readonly #catalogue: Group;
  readonly #options: SandboxOptions;
  readonly #sandbox: Sandbox;
  #declarations: string | undefined;

  /** Throws a TypeError for a wrong tool or option. No process starts until the first run. */
  constructor(options: ToolboxOptions = {}) {
    if (typeof options !== "object" || options === null)
      throw new TypeError("The options must be an object");
    const { tools = {}, preset = "agent", ...others } = options;
    this.#catalogue = catalogueOf(tools);
    this.#options = { ...others, preset };
    checkSandboxOptions(this.#options);
    refuseOwnTools(others);
    const globals = { ...others.globals, tools: globalOf(this.#catalogue) };
    this.#sandbox = new Sandbox({ ...this.#options, globals });
  }

  /** TypeScript for the tools, with their descriptions as comments. */
  get declarations(): string {
    return (this.#declarations ??= declarationsOf(this.#catalogue));
  }

  /** A short prompt that says what scripts may use. The tools themselves are in `declarations`. */
  get instructions(): string {
    return instructionsOf(this.#options, this.#catalogue);
  }

  /** As a Sandbox's. A call that needs approval pauses the run. */
  async run(code: string, options?: RunOptions): Promise<RunResult> {
    refuseOwnTools(options);
    return this.#sandbox.run(code, options);
  }

  /** As a Sandbox's. Each answer to a call that needs approval is an `Approval`. */
  async resume(state: string, options?: ResumeOptions): Promise<RunResult> {
    refuseOwnTools(options);
    const stored = this.#read(state);
    const verdicts = stored === null ? new Map() : earlierVerdictsIn(stored);
    return earlierVerdicts.run(verdicts, () => this.#sandbox.resume(state, options));
  }

  /** One tool that takes `{ code }`, for the AI SDK or any other client of a model. */
  asTool(options: ModelToolOptions = {}): ModelTool {
    const sourceIn = (state: string): string => this.#read(state)?.header.source.text ?? "";
    return createModelTool(this, this.#catalogue.members.length > 0, sourceIn, options);
  }

  /** Ends every run in an `AbortError`, and resolves when no process is left. */
  close(): Promise<void> {
    return this.#sandbox.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** Null for an unsound state, of which the sandbox will say what is wrong. */
  #read(state: string): StoredJournal | null {
    try {
      return readJournal(state, { secret: this.#options.secret });
    } catch {
      return null;
    }
  }
}
