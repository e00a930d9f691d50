import type { Input } from "./inputs.js";
import { Printer, type Line } from "./printer.js";
import type { RunReporter } from "./reporter.js";

/** Streams the first input that is not yet over, and holds back the others, so that order is kept. */
export const createTextReporter = (inputs: readonly Input[]): RunReporter => {
  const held = new Map(inputs.map((input): [Input, Line[]] => [input, []]));
  const over = new Set<Input>();
  const printer = new Printer();
  let current = 0;

  const print = (input: Input, line: Line): Promise<void> | undefined => {
    if (input === inputs[current]) return printer.print(line);
    held.get(input)!.push(line);
    return undefined;
  };

  return {
    capturesOutput: false,
    completionFor: (input) => (input.job !== null && input.settings.print ? ["text"] : []),
    onConsole: print,
    async onOutcome(input, { error, completion }) {
      if (completion?.text !== undefined) print(input, { stream: "stdout", text: completion.text });
      if (error !== null) {
        const { showError } = await import("./show-error.js");
        const place = inputs.length > 1 && error.line === null ? `\n  --> ${input.fileName}` : "";
        print(input, { stream: "stderr", text: showError(error) + place });
      }
      over.add(input);
      while (over.has(inputs[current])) {
        for (const line of held.get(inputs[++current])?.splice(0) ?? []) void printer.print(line);
      }
    },
    finish: () => printer.flush(),
  };
};
