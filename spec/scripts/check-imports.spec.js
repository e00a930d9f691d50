import { join } from "node:path";
import { expect } from "chai";
import { inTemporaryFolder, node, root } from "../support/index.js";

describe("the check of imports", () => {
  it("names each import that points the wrong way, and no other", async () => {
    const files = {
      "cli/fine.ts": `import "node:fs"; import "../compiler/types.js"; import "commander";`,
      "compiler/types.ts": `import type { Job } from "../sandbox/job.js"; // import "node:os";`,
      "runtime/interpreter/enum.ts": `import "../shim/helpers/enums.js"; import "../shim/helpers/messages.js";`,
      "runtime/node.ts": `const files = await import("fs");`,
      "vm/walker.ts": `export * from "../runtime/interpreter/backend.js";`,
    };
    const { status, stderr } = await inTemporaryFolder(files, (cwd) =>
      node([join(root, "scripts", "check-imports.js")], { cwd }),
    );
    expect(stderr.match(/^\S+ imports [^,]+/gm)).to.deep.equal([
      "compiler/types.ts imports ../sandbox/job.js",
      "runtime/interpreter/enum.ts imports ../shim/helpers/enums.js",
      "runtime/node.ts imports fs",
      "vm/walker.ts imports ../runtime/interpreter/backend.js",
    ]);
    expect(status).to.equal(1);
  });
});
