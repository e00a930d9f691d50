// Puts a Prettier in dist/, with which the language server formats where a project has none.

import { cpSync } from "node:fs";
import { noteShipped } from "./notices.js";

/** Those for scripts, for what a template literal may hold, and for Prettier's own config. */
const plugins = ["estree", "babel", "typescript", "postcss", "graphql", "html", "markdown", "yaml"];

export const shipPrettier = () => {
  for (const name of ["index", "doc", ...plugins.map((plugin) => `plugins/${plugin}`)]) {
    cpSync(`node_modules/prettier/${name}.mjs`, `dist/prettier/${name}.mjs`);
    noteShipped(`node_modules/prettier/${name}.mjs`);
  }
};
