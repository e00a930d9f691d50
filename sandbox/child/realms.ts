import type { ChildSettings, Turn } from "../protocol.js";
import { RealmRun } from "./realm-run.js";
import type { Resources } from "./resources.js";

/** The realms that a child holds, by the numbers that its host gave them. */
export class Realms {
  readonly #resources: Resources;
  readonly #runs = new Map<number, RealmRun>();
  /** A fresh one, made ahead for settings like the last. */
  #spare: RealmRun | null = null;
  #lastSettings: ChildSettings | null = null;
  #lastSettingsText = "";
  #areSettingsRepeated = false;
  #current = 0;

  constructor(resources: Resources) {
    this.#resources = resources;
  }

  runFor(turn: Turn): RealmRun {
    this.#current = turn.realm;
    const known = this.#runs.get(turn.realm);
    if (known !== undefined || turn.type === "continue") return known!;
    const text = JSON.stringify(turn.settings);
    this.#areSettingsRepeated = text === this.#lastSettingsText;
    this.#lastSettings = turn.settings;
    this.#lastSettingsText = text;
    const run = (this.#areSettingsRepeated ? this.#spare : null) ?? this.#create(turn.settings);
    this.#spare = null;
    run.assign(turn);
    this.#resources.heap.admit();
    this.#runs.set(turn.realm, run);
    return run;
  }

  drop(realm: number): void {
    this.#runs.get(realm)?.release();
    this.#runs.delete(realm);
  }

  /** For a run that is done. The host is busy with its outcome, so there is time to tidy up. */
  retire(realm: number): void {
    const settings = this.#lastSettings!;
    this.drop(realm);
    this.#resources.heap.tidy(settings.limits.maxMemory);
    // An extension may talk to the host as it is installed, and now nobody listens.
    if (!this.#areSettingsRepeated || settings.extensions !== undefined) return;
    (this.#spare ??= this.#create(settings)).open();
  }

  #create(settings: ChildSettings): RealmRun {
    return new RealmRun(settings, this.#resources, () => this.#dropNeighbours());
  }

  #dropNeighbours(): void {
    if (this.#runs.size < 2) return;
    for (const realm of this.#runs.keys()) if (realm !== this.#current) this.drop(realm);
    this.#resources.channel.send({ type: "cleared" });
  }
}
