import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { Server } from "@modelcontextprotocol/sdk/server/index.js";
import { CallToolRequestSchema, ListToolsRequestSchema } from "@modelcontextprotocol/sdk/types.js";
import { expect } from "chai";
import * as v from "valibot";
import { z } from "zod";
import { Toolbox, toolsFromMcp } from "../../dist/integrations/agent/index.js";
import { gate } from "../sandbox/support.js";
import { typeErrorsIn } from "./support.js";

const withToolbox = async (options, use) => {
  const toolbox = new Toolbox({ timeout: 30_000, ...options });
  try {
    return await use(toolbox);
  } finally {
    await toolbox.close();
  }
};

const execute = (input) => input;
const schemas = {
  json: {
    type: "object",
    properties: {
      user: { type: "object", properties: { id: { type: "integer" } }, required: ["id"] },
    },
    required: ["user"],
  },
  zod: z.object({ user: z.object({ id: z.number() }) }),
  valibot: v.object({ user: v.object({ id: v.number() }) }),
};
const checkedTools = Object.fromEntries(
  Object.entries(schemas).map(([name, inputSchema]) => [name, { inputSchema, execute }]),
);

describe("a toolbox", () => {
  it("checks arguments by each kind of schema, and names the field", () =>
    withToolbox({ tools: checkedTools }, async (toolbox) => {
      for (const name of Object.keys(schemas)) {
        expect(
          (await toolbox.run(`return tools.${name}({ user: { id: 1 } })`)).result,
        ).to.deep.equal({ user: { id: 1 } });
        const { error } = await toolbox.run(`return tools.${name}({ user: { id: "1" } })`);
        expect(error.message, name).to.match(/user\.id.*(?:integer|number)/);
      }
    }));

  it("declares its tools as TypeScript in which a description stays text", async () => {
    const tree = z.object({
      get children() {
        return z.array(tree);
      },
    });
    const tools = {
      ...checkedTools,
      "get-price": {
        description: "Ends */ declare const a: 1; /* early\u2028",
        outputSchema: tree,
        execute,
      },
      "2fa": (code) => code,
      shop: {
        new: { inputSchema: z.object({ "a b": z.enum(["x", '"']).describe("*/") }), execute },
      },
    };
    const { declarations } = new Toolbox({ tools });
    const use = `${declarations}
      await tools.valibot({ user: { id: 1 } }), await tools._2fa(1), await tools.shop.new({ "a b": '"' });
      (await tools.getPrice()).children[0].children;
      // @ts-expect-error
      await tools.zod({ user: { id: "1" } });
      // @ts-expect-error
      a;`;
    expect(await typeErrorsIn(use)).to.equal("");
  });

  it("refuses tools whose names clash, or that cannot be called", () => {
    expect(() => new Toolbox({ tools: { "a-b": execute, aB: execute } })).to.throw(
      "would both be tools.aB",
    );
    expect(() => new Toolbox({ tools: { a: { description: "" } } })).to.throw("no 'execute'");
  });

  it("says in its instructions what its own scripts may use", () => {
    const wide = new Toolbox({ packages: ["lodash"], allowedHosts: ["a.example"], timeout: 900 })
      .instructions;
    expect(wide)
      .to.include("lodash")
      .and.include("a.example")
      .and.include("900 ms")
      .and.include("fs");
    const narrow = new Toolbox({ nodeApis: false, compatVar: false }).instructions;
    expect(narrow).to.include("no network").and.include("refused: var").and.not.include("Buffer");
  });

  it("pauses for approval, and a refusal can be caught", () => {
    const paid = [];
    const pay = {
      needsApproval: ({ sum }) => sum > 5,
      execute: ({ sum }) => paid.push(sum) && sum,
    };
    return withToolbox({ tools: { pay } }, async (toolbox) => {
      const { paused } = await toolbox.run(
        "return Promise.all([1, 7, 9].map((sum) => tools.pay({ sum }).catch(String)))",
      );
      const [yes, no] = paused.calls.map(({ id }) => id);
      const answers = { [yes]: true, [no]: { approved: false, reason: "too much" } };
      const { result } = await toolbox.resume(paused.state, { answers });
      expect(result).to.deep.equal([
        1,
        7,
        "ApprovalError: The call of tools.pay was refused: too much",
      ]);
      expect(paid).to.deep.equal([1, 7]);
    });
  });

  it("gives a model the result, the output or the error, within a budget", () =>
    withToolbox({ tools: { getUser: execute } }, async (toolbox) => {
      const tool = toolbox.asTool({ budget: 300 });
      const answerTo = (code) => tool.execute({ code });
      expect(JSON.parse(JSON.stringify(tool.inputSchema)).required).to.deep.equal(["code"]);
      expect(await answerTo("console.log(1); return { a: [2] }")).to.equal(
        'Printed:\n1\nResult: {"a":[2]}',
      );
      expect(await answerTo("\nawait tools.getUsr()")).to.match(
        /\nLine 2: await tools.getUsr\(\)\nSuggestion: .*getUser/,
      );
      for (const code of [
        "return Array(999).fill('word')",
        "console.log('a'.repeat(999)); throw Error('b'.repeat(999))",
      ])
        expect(await answerTo(code))
          .to.have.length.at.most(300)
          .and.include("budget of 300");
    }));
});

describe("toolsFromMcp", () => {
  it("reads every page, gives each kind of content, and cancels a call when its run ends", async () => {
    const [started, cancelled] = [gate(), gate()];
    const text = (words) => [{ type: "text", text: words }];
    const results = {
      plain: () => ({ content: text("words") }),
      structured: () => ({ content: text("{}"), structuredContent: { a: 1 } }),
      failing: () => ({ content: text("no stock"), isError: true }),
      endless: ({ signal }) => (
        signal.addEventListener("abort", cancelled.open),
        started.open(),
        cancelled
      ),
    };
    const names = Object.keys(results);
    const server = new Server({ name: "shop", version: "1" }, { capabilities: { tools: {} } });
    server.setRequestHandler(ListToolsRequestSchema, ({ params }) => {
      const page = Number(params?.cursor ?? 0);
      return {
        tools: [{ name: names[page], inputSchema: { type: "object" } }],
        nextCursor: names[page + 1] && `${page + 1}`,
      };
    });
    server.setRequestHandler(CallToolRequestSchema, ({ params }, extra) =>
      results[params.name](extra),
    );
    const client = new Client({ name: "spec", version: "1" });
    const [near, far] = InMemoryTransport.createLinkedPair();
    await Promise.all([server.connect(far), client.connect(near)]);

    await withToolbox(
      { tools: await toolsFromMcp(client), globals: { started: () => started } },
      async (toolbox) => {
        const { result } = await toolbox.run(`tools.endless(); await started();
        return [await tools.plain(), await tools.structured(), await tools.failing().catch(String)]`);
        expect(result).to.deep.equal(["words", { a: 1 }, "ToolError: no stock"]);
        await cancelled;
      },
    );
  });
});
