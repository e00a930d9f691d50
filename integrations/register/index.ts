// `node --import goccia/register main.ts`: https://nodejs.org/api/module.html#customization-hooks

import module from "node:module";

process.setSourceMapsEnabled(true);

const { registerHooks } = module as { registerHooks?: (hooks: object) => void };
if (registerHooks === undefined) module.register("./hooks.js", import.meta.url);
else registerHooks(module.createRequire(import.meta.url)("./hooks.js"));
