// `$`: a command that runs when its result is first asked for, as Bun's does.

export interface CommandResult {
  readonly stdout: string;
  readonly stderr: string;
  readonly exitCode: number;
}

export type Shell = (line: string) => Promise<CommandResult>;

const quoted = (value: unknown): string =>
  Array.isArray(value) ? value.map(quoted).join(" ") : `'${`${value}`.replaceAll("'", `'\\''`)}'`;

/** What is put into a template is one word, or one for each item, whatever it holds. */
export const lineOf = (parts: unknown, values: readonly unknown[]): string => {
  if (typeof parts === "string") return parts;
  if (!Array.isArray((parts as TemplateStringsArray | undefined)?.raw))
    throw new TypeError("$ takes a template or a string");
  return String.raw(parts as TemplateStringsArray, ...values.map(quoted));
};

export class Command {
  readonly #start: () => Promise<CommandResult>;
  readonly #print: (result: CommandResult) => void;
  #running: Promise<CommandResult & { ok: boolean }> | null = null;
  #isQuiet = false;
  #throws = true;

  constructor(start: () => Promise<CommandResult>, print: (result: CommandResult) => void) {
    this.#start = start;
    this.#print = print;
  }

  quiet(): this {
    this.#isQuiet = true;
    return this;
  }

  nothrow(): this {
    this.#throws = false;
    return this;
  }

  run(): Promise<CommandResult & { ok: boolean }> {
    return (this.#running ??= this.#start().then(({ stdout, stderr, exitCode }) => {
      const result = { ok: exitCode === 0, exitCode, stdout, stderr };
      if (!this.#isQuiet) this.#print(result);
      if (result.ok || !this.#throws) return result;
      const message = `The command ended with status ${exitCode}: ${stderr}`.trim();
      throw Object.assign(new Error(message), result);
    }));
  }

  async text(): Promise<string> {
    return (await this.quiet().run()).stdout;
  }

  async json(): Promise<unknown> {
    return JSON.parse(await this.text());
  }

  // oxlint-disable-next-line no-thenable -- `await $`...`` runs it.
  then<Next>(
    onResult: (result: CommandResult) => Next,
    onFailure?: (error: unknown) => Next,
  ): Promise<Next> {
    return this.run().then(onResult, onFailure);
  }
}
