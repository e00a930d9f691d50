import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { findPrettier, pluginFor } from "../prettier/installation.js";

/** The text as the project's Prettier would leave it, which is unchanged if it does not parse. */
export const formatted = async (path: string, text: string): Promise<string> => {
  const folder = findPrettier(dirname(path));
  const prettier: typeof import("prettier") = await import(
    pathToFileURL(join(folder, "index.mjs")).href
  );
  const ignorePath = [".gitignore", ".prettierignore"];
  if ((await prettier.getFileInfo(path, { ignorePath, resolveConfig: false })).ignored) return text;
  const config = await prettier.resolveConfig(path, { editorconfig: true, useCache: false });
  const others = (config?.plugins ?? []).filter((plugin) => plugin !== "goccia/prettier");
  const plugins = [...others, pluginFor(folder)];
  try {
    return await prettier.format(text, { endOfLine: "auto", ...config, filepath: path, plugins });
  } catch (error) {
    if (error instanceof SyntaxError) return text;
    throw error;
  }
};
