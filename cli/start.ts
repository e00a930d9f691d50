// The entry of a packed command that needs no child.

import { main } from "./main.js";

void main(process.argv.slice(2));
