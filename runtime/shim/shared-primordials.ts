// A part may load after the program has patched a built-in, so it is linked to the primordials
// that were captured at the start. The build cuts this list down to those that some part imports,
// and gives each part their places in it: see `scripts/build/shared-primordials.js`.

import * as primordials from "../engine/primordials.js";

export const sharedPrimordials: readonly unknown[] = Object.values(primordials);
