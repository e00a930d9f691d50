import { environment } from "../environment.js";
import type { SystemDescription } from "./contract.js";

let description: SystemDescription | undefined;

/** It differs from run to run, and a realm is made before its run is known. */
export const system = (): SystemDescription =>
  (description ??= environment.host!.call("describeSystem"));
