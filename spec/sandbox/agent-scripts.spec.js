import { expect } from "chai";
import { Sandbox } from "../../dist/sandbox/index.js";
import {
  agentOptions,
  agentScripts,
  makeTools,
  moreAgentScripts,
  observed,
} from "../support/agent-scripts.js";

for (const mode of ["interpreted", "bytecode", "js"]) {
  describe(`scripts that models wrote, in ${mode} mode`, () => {
    const sandbox = new Sandbox({ ...agentOptions, mode, timeout: 60_000, jobs: 1 });
    after(() => sandbox.close());

    for (const { name, source, expected } of [...agentScripts, ...moreAgentScripts]) {
      it(name, async () => {
        const run = await sandbox.run(source, { globals: { tools: makeTools() } });
        expect(observed(run, expected)).to.deep.equal(expected);
      });
    }
  });
}
