// What the page, the compiler's worker and a program's worker tell each other. All of it is plain data.

import type { CompatFeature } from "../compiler/options.js";
import type { PresetName } from "../project/options/presets.js";
import type { DeliveredModule } from "../runtime/modules/delivery.js";
import type { BootSettings, Mode } from "../runtime/realm/settings.js";

export interface File {
  readonly name: string;
  readonly text: string;
}

export interface Workspace {
  /** The first is the entry. */
  readonly files: readonly File[];
  readonly mode: Mode;
  readonly preset: PresetName | "";
  readonly compat: readonly CompatFeature[];
}

export interface Problem {
  readonly from: number;
  readonly to: number;
  readonly code: string;
  readonly message: string;
  readonly suggestion: string | null;
  readonly fix: { readonly start: number; readonly end: number; readonly text: string } | null;
}

export type View = "javascript" | "bytecode" | "tree";

export interface Row {
  readonly text: string;
  /** The lines of the source that it stands for. */
  readonly lines: readonly number[];
}

export interface Failure {
  readonly type: string;
  readonly message: string;
  readonly suggestion?: string | null;
  readonly fileName?: string | null;
  readonly line?: number | null;
  readonly column?: number | null;
}

export interface Program {
  readonly entryId: string;
  readonly settings: BootSettings;
  readonly modules: readonly DeliveredModule[];
  /** For `import()` and `require`: by specifier, a module's id, or why there is none. */
  readonly targets: Readonly<Record<string, string | Failure | undefined>>;
}

export interface CompilerServices {
  lint(workspace: Workspace, index: number): Problem[];
  show(workspace: Workspace, index: number, view: View): Row[];
  compile(workspace: Workspace): Program | Failure;
}

export interface Ending {
  readonly error: Failure | null;
  readonly result: string | null;
  readonly milliseconds: number;
}

export type RunEvent =
  | { readonly kind: "started" }
  | { readonly kind: "printed"; readonly stream: string; readonly text: string }
  | ({ readonly kind: "ended" } & Ending);
