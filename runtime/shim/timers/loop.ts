import { environment } from "../environment.js";
import type { part } from "./loop.part.js";

/** The realm's one event loop, for the other parts. */
export const loop = (): typeof part => environment.part("loop");
