// The build turns this into a `switch`: see `scripts/build/precomputed.js`.

import * as helpers from "../index.js";

/** An export of `goccia/runtime`. */
export const runtimeHelper = (name: string): unknown => helpers[name as keyof typeof helpers];
