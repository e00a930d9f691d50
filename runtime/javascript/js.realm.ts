import { createBackend } from "./backend.js";
import { bootWith } from "../realm/boot.js";

export const boot = bootWith(createBackend);
