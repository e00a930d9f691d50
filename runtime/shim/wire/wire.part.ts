// For a realm, and for a bundle whose data JSON cannot hold.

import { decode, encode } from "./index.js";

export const part = { decode, encode };
