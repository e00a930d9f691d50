// https://nodejs.org/api/stream.html: `readable-stream` is Node's own code, as a package.

import stream from "readable-stream";

export const part = stream;
