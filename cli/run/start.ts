// The entry of the packed `goccia run`.

import type { ChildProcess } from "node:child_process";
import { Child } from "../../sandbox/host/supervisor/child.js";
import type { Executable } from "../../sandbox/host/supervisor/executable.js";
import { offerChild } from "../../sandbox/host/supervisor/prestart.js";
import type { Profile } from "../../sandbox/host/supervisor/profile.js";
import { main } from "../main.js";

export const start = (
  words: readonly string[],
  profile: Profile,
  executable: Executable,
  launched: ChildProcess,
): void => {
  offerChild(new Child(profile, executable, launched));
  void main(words);
};
