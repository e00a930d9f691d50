import type { SourceModule } from "../../compiler/modules/host.js";
import { defaultLanguageOptions } from "../../compiler/options.js";

/** What `false` in a package's `browser` field leads to. Its name is also its id. */
export const emptyModule: SourceModule = {
  kind: "source",
  fileName: "empty:",
  url: "",
  text: "",
  options: defaultLanguageOptions,
  commonJs: { exportNames: [], isOpen: true },
};
