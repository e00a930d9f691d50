// They await nothing, so they serve both Node's synchronous hooks and its older ones on a thread.

import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { readText } from "../../project/files/text.js";
import { distributionFolder } from "../../project/installation/paths.js";
import { isWithin } from "../../project/files/paths.js";
import { asJsonMark } from "../../project/modules/attributes.js";
import { flags } from "../../project/options/flags.js";
import { Project } from "../../project/project.js";
import {
  describeFailure,
  isOwnData,
  isOwnSource,
  Translator,
} from "../../toolchain/translate/translator.js";

const supportScheme = "goccia:";

/** There is no sandbox here, so every folder is readable. */
const assignments = [{ flag: flags.allowRead, value: "/" }];
const translator = new Translator(
  new Project({ command: "run", operands: [], assignments, config: undefined }),
  (name) => supportScheme + name,
);

const ownPathOf = (url = ""): string | null => {
  const path = url.startsWith("file:") ? fileURLToPath(url) : null;
  return path === null || isWithin(distributionFolder, path) ? null : path;
};

const urlOf = (id: string): string =>
  id.endsWith(asJsonMark)
    ? pathToFileURL(id.slice(0, -asJsonMark.length)).href + asJsonMark
    : pathToFileURL(id).href;

const reporting = <Result>(work: () => Result): Result => {
  try {
    return work();
  } catch (error) {
    const message = describeFailure(error);
    throw Object.defineProperty(new SyntaxError(message), "stack", { value: message });
  }
};

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier.startsWith(supportScheme)) return { url: specifier, shortCircuit: true };
  const importer = ownPathOf(context.parentURL);
  const isOurs =
    importer !== null && isOwnSource(importer) && !context.conditions.includes("require");
  const request = {
    specifier,
    attributes: { ...context.importAttributes } as Record<string, string>,
  };
  const id = isOurs ? reporting(() => translator.find(request, importer)) : null;
  return id === null
    ? next(specifier, context)
    : { url: urlOf(id), format: "module", shortCircuit: true };
};

const textAt = (url: string): string | null => {
  if (url.startsWith(supportScheme)) return translator.support(url.slice(supportScheme.length));
  const path = ownPathOf(url);
  if (path !== null && isOwnData(path))
    return translator.data(url.endsWith(asJsonMark) ? path + asJsonMark : path);
  if (path === null || !isOwnSource(path)) return null;
  const { code, map } = translator.source(path, readText(path).text, url);
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}\n`;
};

export const load: LoadHook = (url, context, next) => {
  // What `require` loads is CommonJS or JSON, and Node's to read.
  const source = context.conditions?.includes("require") ? null : reporting(() => textAt(url));
  return source === null ? next(url, context) : { format: "module", source, shortCircuit: true };
};
