import { serve } from "../../integrations/lsp/server.js";
import type { Execute } from "../main.js";

/** The client ends the process. */
export const execute: Execute = (_operands, project) => {
  serve(project);
  return new Promise(() => {});
};
