import { readInputs } from "../../toolchain/run/inputs.js";
import type { Execute } from "../main.js";
import { runInputs } from "../run/run-inputs.js";

export const execute: Execute = async (operands, project) =>
  runInputs(await readInputs(operands, project), project.settings);
