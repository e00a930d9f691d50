// What a model is told of its scripts. It follows from the options, so that it stays true.

import { compatFeatures } from "../../compiler/options.js";
import { nodeModules } from "../../runtime/shim/node/catalogue.js";
import type { SandboxOptions } from "../../sandbox/index.js";
import {
  hasNodeApis,
  languageOf,
  limitsOf,
  withPreset,
} from "../../sandbox/host/embedding/settings.js";
import { counted } from "./answers/shorten.js";
import { entriesOf, type Group } from "./catalogue.js";

const listed = (names: readonly string[]): string => names.join(", ");

const languageLine = (options: SandboxOptions): string => {
  const { compat } = languageOf(options);
  const refused = compatFeatures.filter((feature) => !compat.includes(feature));
  const result = options.topLevelReturn
    ? "End with a top-level `return` to give the result"
    : "The last expression is the result";
  const but =
    refused.length === 0
      ? ""
      : ` These forms are refused: ${listed(refused.map((name) => (name === "asi" ? "missing semicolons" : name)))}.`;
  return `Write one script in JavaScript or TypeScript. It runs in strict mode, with top-level \`await\`. ${result}; what it prints is shown too. Nothing is kept between scripts.${but}`;
};

const toolLines = (catalogue: Group): string[] => {
  const entries = entriesOf(catalogue);
  if (entries.length === 0) return [];
  const mayAsk = entries.some((entry) => entry.kind === "tool" && entry.tool.needsApproval);
  const approval = mayAsk
    ? " Some need approval, and throw an ApprovalError if that is refused."
    : "";
  return [
    `Call tools through the global \`tools\`, and await each. Use Promise.all for independent calls.${approval}`,
  ];
};

const libraryLines = (options: SandboxOptions): string[] => {
  const {
    timers,
    webApis,
    files = {},
    mounts = {},
    packages = [],
    modules = {},
    globals = {},
  } = options;
  const hasNode = hasNodeApis(options);
  const builtIn = [
    ...["Intl", "Temporal", "URL", "TextEncoder", "structuredClone"],
    ...(timers ? ["timers"] : []),
    ...(webApis ? ["AbortController", "crypto"] : []),
    ...(hasNode ? ["Buffer", "process", "require"] : []),
    ...Object.keys(globals),
  ];
  const ofNode = hasNode ? Object.keys(nodeModules).filter((name) => !name.includes("/")) : [];
  const importable = [
    ...ofNode,
    ...packages,
    ...(typeof modules === "function" ? [] : Object.keys(modules)),
  ];
  const paths = [...new Set(["/tmp", ...Object.keys(mounts), ...Object.keys(files)])];
  const shownPaths = paths.length > 20 ? [...paths.slice(0, 20), "and more"] : paths;
  return [
    `Globals beyond ECMAScript include: ${listed(builtIn)}.`,
    ...(importable.length > 0 ? [`Modules: ${listed(importable)}.`] : []),
    ...(hasNode ? [`Files are virtual, and start as: ${listed(shownPaths)}.`] : []),
  ];
};

const limitsLine = (options: SandboxOptions): string => {
  const { allowedHosts = [] } = options;
  const { timeout, maxMemory, maxCalls } = limitsOf(options);
  const limits = [
    ...(timeout > 0 ? [`${counted(timeout)} ms`] : []),
    ...(maxMemory > 0 ? [`${counted(Math.floor(maxMemory / 2 ** 20))} MB`] : []),
    ...(maxCalls ? [`${counted(maxCalls)} calls`] : []),
  ];
  const network =
    allowedHosts.length === 0
      ? "There is no network"
      : `\`fetch\` can GET from ${listed(allowedHosts)} only`;
  return `${network}, and no \`eval\` or child process.${limits.length > 0 ? ` Limits: ${listed(limits)}.` : ""}`;
};

export const instructionsOf = (given: SandboxOptions, catalogue: Group): string => {
  const options = withPreset(given);
  return [
    languageLine(options),
    ...toolLines(catalogue),
    ...libraryLines(options),
    limitsLine(options),
  ].join("\n");
};
