// Writes goccia.schema.json from the table of flags. A spec fails while the two differ.

import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { configSchema } from "../dist/project/config/schema.js";

const filepath = "goccia.schema.json";
const options = { ...(await resolveConfig(filepath, { editorconfig: true })), filepath };
writeFileSync(filepath, await format(JSON.stringify(configSchema()), options));
