// The compiler has a worker to itself, so that a long file never stalls the editor.

import { SourceFile } from "../../compiler/diagnostics/source-file.js";
import { nothingConstructed } from "../../compiler/lint/facts/constructors.js";
import { fixOne } from "../../compiler/lint/fix.js";
import { lint } from "../../compiler/lint/lint.js";
import { optionalGlobalsFor } from "../../compiler/optional-globals.js";
import type { CompilerServices } from "../messages.js";
import { compile, failureOf } from "./program.js";
import { bootSettingsOf, languageOf } from "./settings.js";
import { show } from "./views.js";

/** Each fix analyses the whole file again. */
const mostFixes = 30;

const services: CompilerServices = {
  lint(workspace, index) {
    const { name, text } = workspace.files[index];
    const file = new SourceFile(name, text);
    const language = languageOf(workspace, index);
    const surroundings = { inCycle: workspace.files.length > 1, constructed: nothingConstructed };
    const found = lint(text, {
      ...language,
      fileName: name,
      globals: optionalGlobalsFor(bootSettingsOf(workspace)),
    });
    return found.map(({ line, column, endLine, endColumn, code, message, suggestion }, rank) => {
      const from = file.lineStarts[line - 1] + column - 1;
      const fix =
        rank < mostFixes ? fixOne(file, language, surroundings, { code, start: from }) : null;
      return {
        from,
        to: file.lineStarts[endLine - 1] + endColumn - 1,
        code,
        message,
        suggestion,
        fix,
      };
    });
  },

  show(...request) {
    try {
      return show(...request);
    } catch (thrown) {
      return [{ text: `This file does not compile: ${failureOf(thrown).message}`, lines: [] }];
    }
  },

  compile(workspace) {
    try {
      return compile(workspace);
    } catch (thrown) {
      return failureOf(thrown);
    }
  },
};

onmessage = ({
  data: [service, parameters],
  ports: [port],
}: MessageEvent<[keyof CompilerServices, unknown[]]>) =>
  port.postMessage(Reflect.apply(services[service], undefined, parameters));
