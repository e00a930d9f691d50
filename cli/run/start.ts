// The entry of the packed `goccia run`. The child starts first, while the command loads.

import { parseByteSize } from "../../sandbox/byte-size.js";
import { prestartChild } from "../../sandbox/supervisor/prestart.js";

const words = process.argv.slice(2);
const [, maxMemory = "0"] = / --max-memory[= ](\S+)/.exec(words.join(" ")) ?? [];

prestartChild(parseByteSize(maxMemory) ?? 0);
void import("../main.js").then(({ main }) => main(words));
