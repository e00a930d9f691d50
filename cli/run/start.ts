// The entry of the packed `goccia run`.

import type { ChildProcess } from "node:child_process";
import { Child } from "../../sandbox/supervisor/child.js";
import { offerChild } from "../../sandbox/supervisor/prestart.js";
import type { Profile } from "../../sandbox/supervisor/profile.js";
import { main } from "../main.js";

export const start = (words: readonly string[], profile: Profile, launched: ChildProcess): void => {
  offerChild(new Child(profile, launched));
  void main(words);
};
