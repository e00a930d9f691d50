// `goccia/prettier`. In a Prettier config: { "plugins": ["goccia/prettier"] }

import type { Plugin } from "prettier";
import { distributionFolder } from "../../project/installation/paths.js";
import { findPrettier, pluginFor } from "./installation.js";

const plugin = pluginFor(findPrettier(distributionFolder, process.cwd()));

export const parsers: NonNullable<Plugin["parsers"]> = plugin.parsers;
export const printers: NonNullable<Plugin["printers"]> = plugin.printers;
