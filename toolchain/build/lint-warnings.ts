// What a bundle will fail on once it runs, in the linter's words.

import type { Warning } from "../../compiler/emit/bundle/warnings.js";
import type { SourceModule } from "../../compiler/modules/host.js";
import type { Project } from "../../project/project.js";
import { Linter } from "../lint/linter.js";
import type { BundleHost } from "./bundle-host.js";

const ofGlobals = ["undeclared-global", "no-legacy-global"];

export const lintWarnings = (
  project: Project,
  host: BundleHost,
  ids: ReadonlySet<string>,
  entryId: string,
): Warning[] => {
  const linter = new Linter(project);
  return [...ids].flatMap((id) => {
    const source = host.load(id) as SourceModule;
    const unresolved = host.unresolved.get(id) ?? [];
    const { violations } = linter.lint({ id, source, settings: project.settingsFor(id, entryId) });
    return violations
      .filter(({ code, message }) =>
        code === "unresolved-import"
          ? unresolved.some((specifier) => message.includes(`'${specifier}'`))
          : ofGlobals.includes(code),
      )
      .map((violation) => ({ ...violation, sourceText: source.text }));
  });
};
