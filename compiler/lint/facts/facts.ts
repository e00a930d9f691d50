import type { CheckedModule } from "../../module.js";
import { alone, Constructors, type Constructed, type Place } from "./constructors.js";
import { Timing } from "./timing.js";
import { Tree } from "./tree.js";
import { Types } from "./types.js";
import { Values } from "./values.js";

/** What the rest of the program means for one module. */
export interface Surroundings {
  /** Whether a module that it imports may, directly or not, import it. */
  readonly inCycle: boolean;
  readonly constructed: Constructed;
  readonly place?: Place;
}

/** What can be proved about a module. Each analysis runs when a fix first asks for it. */
export class Facts {
  readonly tree: Tree;
  readonly values: Values;
  readonly inCycle: boolean;
  readonly #surroundings: Surroundings;
  #timing: Timing | null = null;
  #types: Types | null = null;
  #constructors: Constructors | null = null;

  constructor(module: CheckedModule, surroundings: Surroundings) {
    this.tree = new Tree(module);
    this.values = new Values(this.tree);
    this.inCycle = surroundings.inCycle;
    this.#surroundings = surroundings;
  }

  get timing(): Timing {
    return (this.#timing ??= new Timing(this.tree, this.inCycle));
  }

  get types(): Types {
    return (this.#types ??= new Types(this.tree, this.values));
  }

  get constructors(): Constructors {
    return (this.#constructors ??= new Constructors(
      this.tree,
      this.values,
      this.#surroundings.constructed,
      this.#surroundings.place ?? alone,
    ));
  }
}
