// `goccia/prettier`. In a Prettier config: { "plugins": ["goccia/prettier"] }

import type { Plugin } from "prettier";
import { builders } from "prettier/doc";
import { printers as standardPrinters } from "prettier/plugins/estree";
import { createPlugin } from "./plugin.js";

const plugin = createPlugin({
  builders,
  printer: standardPrinters.estree,
  parsersOf: async (name) =>
    (
      await (name === "babel"
        ? import("prettier/plugins/babel")
        : import("prettier/plugins/typescript"))
    ).parsers,
});

export const parsers: NonNullable<Plugin["parsers"]> = plugin.parsers;
export const printers: NonNullable<Plugin["printers"]> = plugin.printers;
