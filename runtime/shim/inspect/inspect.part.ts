import { format } from "./format.js";
import { inspect } from "./inspect.js";
import { table } from "./table.js";

export const part = { format, inspect, table };
