import { cpSync } from "node:fs";
import { noteShipped } from "./notices.js";

/** `goccia/globals` is in types/, apart from Temporal's part. */
export const copyGlobalDeclarations = () => {
  cpSync("types", "dist/types", { recursive: true });
  const temporal = "node_modules/temporal-spec/global.d.ts";
  cpSync(temporal, "dist/types/temporal/declared.d.ts");
  noteShipped(temporal);
};
