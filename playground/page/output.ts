// Runs the program, or compares the backends, and shows what comes of it.

import { modes } from "../../runtime/realm/settings.js";
import type { Ending, Failure, Workspace } from "../messages.js";
import { announce, create, element } from "./elements.js";
import { run } from "./workers.js";

type GoTo = (fileName: string, line: number, column: number) => void;

export const modeLabels = { interpreted: "Tree-walker", bytecode: "Bytecode VM", js: "JavaScript" };

const errorOf = (
  { type, message, suggestion, fileName, line, column }: Failure,
  goTo: GoTo,
): HTMLElement =>
  create(
    "div",
    { className: "error" },
    `${type}: ${message} `,
    fileName && line
      ? create(
          "button",
          { className: "link", onclick: () => goTo(fileName, line, column ?? 1) },
          `${fileName}:${line}`,
        )
      : "",
    suggestion ? create("div", { className: "note" }, suggestion) : "",
  );

const timeOf = ({ milliseconds }: Ending): string =>
  `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;

/** Gives, with the ending, all that another backend has to agree with. An engine's own error has its own words. */
const runInto = async (
  parent: HTMLElement,
  workspace: Workspace,
  signal: AbortSignal,
  goTo: GoTo,
) => {
  const printed: string[] = [];
  const ending = await run(
    workspace,
    (stream, text) => {
      printed.push(text);
      parent.append(create("div", { className: `line ${stream}` }, text));
    },
    signal,
  );
  const { error, result } = ending;
  if (error !== null) parent.append(errorOf(error, goTo));
  else if (result !== null && result !== "undefined")
    parent.append(create("div", { className: "result" }, result));
  return { ending, behaviour: JSON.stringify([printed, result, error?.type]) };
};

let controller: AbortController | null = null;

export const stop = (): void => controller?.abort();

export const start = async (workspace: Workspace, compares: boolean, goTo: GoTo): Promise<void> => {
  stop();
  const own = (controller = new AbortController());
  const output = create("div");
  element("output").replaceChildren(output);
  element<HTMLButtonElement>("stop").disabled = false;
  announce("Running…");

  let verdict: string;
  if (compares) {
    const behaviours = new Set<string>();
    // One after another, or each would be timed with the others' work.
    for (const mode of modes) {
      const heading = create("h2", {}, modeLabels[mode]);
      output.append(heading);
      const { ending, behaviour } = await runInto(output, { ...workspace, mode }, own.signal, goTo);
      heading.append(create("span", { className: "note" }, timeOf(ending)));
      behaviours.add(behaviour);
      if (own.signal.aborted) break;
    }
    verdict =
      behaviours.size === 1
        ? "The three backends agree"
        : "The backends differ, as they will for a clock or a random number";
  } else {
    const { ending } = await runInto(output, workspace, own.signal, goTo);
    verdict = ending.error === null ? `Finished in ${timeOf(ending)}` : "Failed";
  }
  if (controller !== own) return;
  element<HTMLButtonElement>("stop").disabled = true;
  announce(own.signal.aborted ? "Stopped" : verdict);
};
