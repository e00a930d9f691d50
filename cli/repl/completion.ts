import type { CompleterResult } from "node:readline";
import type { Session } from "../../sandbox/job.js";

export const replExtension = "repl";

export const dotCommands = {
  ".break": "drop the entry that is being typed",
  ".clear": "forget every binding",
  ".exit": "leave; so does Ctrl-D",
  ".help": "show this",
};

const keywords =
  "async await class const default enum export extends false import instanceof let match new null return switch throw true try typeof using".split(
    " ",
  );

/** A chain of names such as `a.b.c` at the end of a line, unless it follows another dot. */
const trailingChain =
  /(?<![\p{ID_Continue}$.])((?:[\p{ID_Start}$_][\p{ID_Continue}$]*\??\.)*)([\p{ID_Continue}$]*)$/u;
const identifier = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

export const complete = async (session: Session, line: string): Promise<CompleterResult> => {
  if (/^\.\w*$/.test(line)) {
    return [Object.keys(dotCommands).filter((command) => command.startsWith(line)), line];
  }
  const [chain, owner, start] = trailingChain.exec(line) ?? [""];
  if (chain === "") return [[], line];
  const path = owner.split(/\??\./).slice(0, -1);
  const names: string[] = JSON.parse(
    (await session.ask(replExtension, JSON.stringify(path))) ?? "[]",
  );
  const candidates = [...new Set([...names, ...(path.length === 0 ? keywords : [])])].filter(
    (name) =>
      name.startsWith(start) && identifier.test(name) && (start !== "" || !name.startsWith("__")),
  );
  return [candidates.sort().map((name) => owner + name), chain];
};
