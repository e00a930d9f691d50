import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { realmScript } from "../../project/installation/paths.js";
import { version } from "../../project/installation/version.js";

/** Bytecode depends on the machine's opcodes and helpers, so it is named after their very code. */
export const machineName = (): string => {
  const digest = createHash("sha256")
    .update(readFileSync(realmScript("bytecode")))
    .digest("hex");
  return `${version}+${digest.slice(0, 16)}`;
};
