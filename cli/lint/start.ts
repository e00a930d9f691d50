// The entry of the packed `goccia lint`.

import { main } from "../main.js";

void main(process.argv.slice(2));
