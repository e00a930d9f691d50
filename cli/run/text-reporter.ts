import type { ConsoleEntry } from "../../sandbox/job.js";
import type { Input } from "./inputs.js";
import type { RunReporter } from "./reporter.js";

type Line = Pick<ConsoleEntry, "stream" | "text">;

const write = ({ stream, text }: Line): void => void process[stream].write(`${text}\n`);

/** Streams the first input that is not yet over, and holds back the others, so that order is kept. */
export const createTextReporter = (inputs: readonly Input[]): RunReporter => {
  const held = new Map(inputs.map((input): [Input, Line[]] => [input, []]));
  const over = new Set<Input>();
  let current = 0;

  const print = (input: Input, line: Line): void => {
    if (input === inputs[current]) write(line);
    else held.get(input)!.push(line);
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
      while (over.has(inputs[current])) held.get(inputs[++current])?.splice(0).forEach(write);
    },
    finish() {},
  };
};
