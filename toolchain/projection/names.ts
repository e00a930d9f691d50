import { helpers } from "./helpers.js";
import { placeholder } from "./mend.js";

/** Whether only a projection has this name. */
export const isGeneratedName = (name: string): boolean =>
  name === placeholder || name.startsWith(helpers);
