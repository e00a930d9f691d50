import { createBackend } from "../../vm/backend.js";
import { bootWith } from "./boot.js";

export const boot = bootWith(createBackend);
