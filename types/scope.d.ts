// @ts-nocheck
// The global scope, as a module. What is added to it this way is merged after the declarations of
// the DOM and of Node, in whatever order a tsconfig.json lists them. So where they have the same
// variable, theirs holds, and the one complaint about it falls in our file, which ignores it.

import "./global-scope.js";

export = globalThis;
