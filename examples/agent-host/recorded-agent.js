// Takes a model's place with the scripts in replies.txt, so that the example needs no API key.
// There, `=== ` starts a task, and a line of `---` parts one attempt from the next.

import { readFileSync } from "node:fs";

const text = readFileSync(new URL("replies.txt", import.meta.url), "utf8").replaceAll("\r\n", "\n");

const attemptsByTask = new Map(
  text
    .split(/^=== /m)
    .slice(1)
    .map((section) => {
      const [task, ...lines] = section.split("\n");
      return [task, lines.join("\n").split("\n---\n")];
    }),
);

export const recordedAgent = {
  tasks: [...attemptsByTask.keys()],
  /** A real one would send the task and the feedback to a model. */
  async write(task, _feedback, attempt) {
    const attempts = attemptsByTask.get(task);
    return attempts[attempt - 1] ?? attempts.at(-1);
  },
};
