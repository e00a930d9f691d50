import assert from "assert/";

export const part = assert;
