import { createBackend } from "../../runtime/interpreter/backend.js";
import { bootWith } from "./boot.js";

export const boot = bootWith(createBackend);
