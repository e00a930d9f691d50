import { megabyte } from "../limits.js";
import { Channel } from "./channel.js";
import { Heap } from "./heap.js";
import type { Compilation } from "./program.js";
import { RecentCache } from "./recent-cache.js";
import { Rejections } from "./rejections.js";
import { Scripts } from "./scripts.js";

/** What a child keeps from one run to the next. None of it holds a value of any realm. */
export class Resources {
  readonly channel = new Channel();
  readonly scripts = new Scripts();
  readonly heap = new Heap();
  readonly rejections = new Rejections();
  readonly compilations = new RecentCache<Compilation>(12 * megabyte);
}
