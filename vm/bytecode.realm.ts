import { createBackend } from "./backend.js";
import { bootWith } from "../runtime/realm/boot.js";

export const boot = bootWith(createBackend);
