import { environment } from "../environment.js";
import type { part } from "./random.part.js";

/** The realm's one source, so that a deterministic run does not give the same bytes twice. */
export const random = (): typeof part => environment.part("random");
