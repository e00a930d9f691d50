import { expect } from "chai";
import { currentCall, Sandbox } from "../../dist/sandbox/index.js";
import { agentOptions, agentScripts, makeTools, observed } from "../support/agent-scripts.js";

/** Globals whose tools note each call in `calls`, by its number in the run. */
const watching = (tools, calls) => ({
  tools: Object.fromEntries(
    Object.keys(tools).map((name) => [
      name,
      (...values) => {
        const number = Number(currentCall().id.split(":").at(-1));
        calls.set(number, { name, values: structuredClone(values) });
        return tools[name](...values);
      },
    ]),
  ),
});

/** The tools have state, so these are as the finished calls left them. */
const toolsAfter = async (calls) => {
  const tools = makeTools();
  await Promise.allSettled(
    calls.map(({ name, values }) => tools[name](...structuredClone(values))),
  );
  return tools;
};

const answeredIn = (lines) =>
  lines
    .map((line) => JSON.parse(line))
    .filter(({ kind, reply }) => kind === "answer" || (kind === "reply" && !reply.isDeferred))
    .map(({ id }) => id);

describe("a model's script, resumed from its journal cut after each line", () => {
  const sandbox = new Sandbox({ ...agentOptions, timeout: 60_000 });
  after(() => sandbox.close());

  for (const { name, source, expected } of agentScripts) {
    it(name, async () => {
      const [lines, made] = [[], new Map()];
      const onJournal = (line) => lines.push(line);
      await sandbox.run(source, { globals: watching(makeTools(), made), onJournal });

      const resumeAfter = async (count) => {
        const answered = answeredIn(lines.slice(0, count));
        const finished = [...made].filter(([number]) => answered.includes(number));
        const again = new Map();
        const globals = watching(await toolsAfter(finished.map(([, call]) => call)), again);
        const run = await sandbox.resume(lines.slice(0, count).join("\n"), { globals });
        expect(observed(run, expected), `after line ${count}`).to.deep.equal(expected);
        expect(answered.filter((number) => again.has(number))).to.deep.equal([]);
      };
      await Promise.all(lines.map((_, index) => resumeAfter(index + 1)));
    });
  }
});
