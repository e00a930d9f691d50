// For a bundle whose data JSON cannot hold.

import { decode } from "./decode.js";

export const part = { decode };
