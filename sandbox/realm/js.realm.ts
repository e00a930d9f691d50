import { createBackend } from "../../runtime/native/backend.js";
import { bootWith } from "./boot.js";

export const boot = bootWith(createBackend);
