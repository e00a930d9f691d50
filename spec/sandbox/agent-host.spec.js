import { expect } from "chai";
import { node } from "../support/index.js";

describe("examples/agent-host", () => {
  it("solves twenty tasks, and tells each wrong script what to write instead", async () => {
    const { status, stdout } = await node(["examples/agent-host/host.js"]);
    expect(status).to.equal(0);
    expect(stdout.match(/✓/g)).to.have.length(20);
    expect(stdout)
      .to.include("Who placed order 104?\n  ✗ RangeError: There is no customer 104")
      .and.include('✓ "Summit Cycles"');

    const suggestions = [...stdout.matchAll(/Suggestion: (.*)/g)].map(([, text]) => text);
    // The one error without a suggestion is the tool's own, whose message has it.
    expect(suggestions).to.have.length(stdout.match(/✗/g).length - 1);
    for (const advice of [
      "import {",
      "no timers",
      "no process",
      "for...of",
      "```",
      "Number.parseInt",
      "'findOrders'",
    ]) {
      expect(suggestions.join("\n")).to.include(advice);
    }
  });
});
