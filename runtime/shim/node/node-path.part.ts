// https://nodejs.org/api/path.html, as on POSIX whatever the host.

import path from "path-browserify";

export const part = Object.assign(path, { toNamespacedPath: (given: string): string => given });
