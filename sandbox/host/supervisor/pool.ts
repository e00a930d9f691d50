// Decides which child gives which run its next turn.

import type { ChildMessage } from "../../protocol.js";
import type { Death } from "./child.js";
import type { Executable } from "./executable.js";
import { takeOfferedChildren } from "./prestart.js";
import { covers, sameProfile, widen, type Profile } from "./profile.js";
import { Worker, type WorkerEvents } from "./worker.js";

/** A run, as the pool sees it. */
export interface Tenant {
  readonly profile: Profile;
  /** It has no journal to be rebuilt from, so no neighbour may put its child at risk. */
  readonly needsOwnChild: boolean;
  /** In milliseconds: about what it would take to rebuild its realm elsewhere. */
  readonly replayCost: number;
  takeTurn(worker: Worker): void;
  /** These two only in its turn. */
  onMessage(message: ChildMessage): void;
  onDeath(death: Death): void;
  /** Its realm is gone, through no fault of its own. */
  onEviction(death?: Death): void;
  onFailedStart(death: Death): void;
}

/**
 * A pool in steady use keeps one child more than it needs, if it may: while one
 * works, the other makes its next realm, and a killed one is replaced without a wait.
 */
const reusesBeforeSpare = 3;

/** In milliseconds: for how long one turn may hold up its neighbours before they move out. */
const patience = 100;

export interface PoolSettings {
  /** The most children. */
  readonly size: number;
  /** Whether a child may hold more than one run. */
  readonly shares: boolean;
  readonly executable: Executable;
}

export class Pool implements WorkerEvents {
  readonly #settings: PoolSettings;
  readonly #dying = new Set<Promise<void>>();
  /** The runs that have work but no realm, and since when. */
  readonly #homeless = new Map<Tenant, number>();
  readonly #homes = new Map<Tenant, Worker>();
  /** The one that has rested longest comes first. */
  readonly #workers = new Set<Worker>();
  /** New children suit every run so far, so that runs with other limits need no other process. */
  #widest: Profile | null = null;
  #reuses = 0;
  #isClosed = false;
  #impatience: NodeJS.Timeout | null = null;

  constructor(settings: PoolSettings) {
    this.#settings = settings;
  }

  /** The run has work to do. */
  schedule(tenant: Tenant): void {
    if (this.#widest === null) this.#adoptOffered(tenant.profile);
    this.#widest = widen(this.#widest ?? tenant.profile, tenant.profile);
    const queue = this.#homes.get(tenant)?.queue ?? this.#homeless;
    if (!queue.has(tenant)) queue.set(tenant, performance.now());
    this.#dispatch();
  }

  /** The run is over. A session's realm stays, for the next entry. */
  remove(tenant: Tenant): void {
    this.#homeless.delete(tenant);
    this.#homes.get(tenant)?.remove(tenant);
    this.#homes.delete(tenant);
    this.#dispatch();
  }

  /** Before its runs are stopped, so that none moves into the room that another leaves. */
  stopDispatching(): void {
    this.#isClosed = true;
  }

  async killAll(): Promise<void> {
    for (const worker of this.#workers) this.#retire(worker);
    await Promise.all(this.#dying);
  }

  onTurnEnd(worker: Worker): void {
    if (this.#workers.delete(worker)) this.#workers.add(worker);
  }

  onIdle(): void {
    this.#dispatch();
  }

  onEviction(tenant: Tenant, readySince: number | undefined, death?: Death): void {
    this.#homes.delete(tenant);
    if (readySince !== undefined) this.#homeless.set(tenant, readySince);
    tenant.onEviction(death);
  }

  onLoss(worker: Worker): void {
    if (this.#workers.has(worker)) this.#retire(worker);
    this.#dispatch();
  }

  /** A run hears of it only if there is no other child that it could wait for. */
  onFailedStart(worker: Worker, death: Death): void {
    if (!this.#workers.has(worker)) return;
    this.#retire(worker);
    const [tenant] = this.#homeless.keys();
    if (![...this.#workers].some(({ child }) => child.isReady)) tenant?.onFailedStart(death);
    setTimeout(() => this.#dispatch(), patience).unref();
  }

  #dispatch(): void {
    if (this.#isClosed) return;
    for (let worker = this.#freeWorker(); worker !== undefined; worker = this.#freeWorker()) {
      const tenant = this.#nextFor(worker)!;
      if (this.#homes.get(tenant) === worker || this.#moveIn(tenant, worker)) worker.give(tenant);
    }
    this.#grow();
    const isAnyHeldUp = [...this.#workers].some(({ queue }) => queue.size > 0);
    if (!isAnyHeldUp || this.#impatience !== null) return;
    this.#impatience = setTimeout(() => {
      this.#impatience = null;
      this.#dispatch();
    }, patience).unref();
  }

  /** Of those that have something to do, the one with the fewest runs. */
  #freeWorker(): Worker | undefined {
    let best: Worker | undefined;
    for (const worker of this.#workers) {
      if (!worker.isIdle || this.#nextFor(worker) === undefined) continue;
      if (best === undefined || worker.tenants.size < best.tenants.size) best = worker;
    }
    return best;
  }

  /** The run that has waited longest: its own, a homeless one, or one that is held up elsewhere. */
  #nextFor(worker: Worker): Tenant | undefined {
    const queues = worker.isOwned ? [] : [this.#homeless, ...this.#heldUpQueues()];
    let [oldest] = worker.queue;
    for (const [first] of queues) {
      if (first !== undefined && (oldest === undefined || first[1] < oldest[1])) oldest = first;
    }
    return oldest?.[0];
  }

  #heldUpQueues(): ReadonlyMap<Tenant, number>[] {
    const now = performance.now();
    return [...this.#workers]
      .filter(({ queue, turnSince }) => {
        const [first] = queue;
        return (
          first !== undefined &&
          now - Math.max(turnSince, first[1]) > patience + first[0].replayCost
        );
      })
      .map(({ queue }) => queue);
  }

  /** False if the child does not suit the run, and has to make room for one that does. */
  #moveIn(tenant: Tenant, worker: Worker): boolean {
    this.#homes.get(tenant)?.evict(tenant);
    if (!covers(worker.child.profile, tenant.profile)) {
      this.#retire(worker);
      this.#start(tenant);
      return false;
    }
    this.#homeless.delete(tenant);
    this.#homes.set(tenant, worker);
    const isCrowded = worker.tenants.size > 0;
    worker.admit(tenant);
    const isSteady = ++this.#reuses > reusesBeforeSpare + 1;
    const hasSpare = [...this.#workers].some(
      (other) => other !== worker && other.tenants.size === 0,
    );
    if ((isCrowded || isSteady) && !hasSpare && this.#workers.size < this.#settings.size) {
      this.#start(tenant);
    }
    return true;
  }

  /** Starts a child for each run that none is on its way for. */
  #grow(): void {
    if (this.#workers.size >= this.#settings.size) return;
    let starting = [...this.#workers].filter(({ child }) => !child.isReady).length;
    for (const queue of [this.#homeless, ...this.#heldUpQueues()]) {
      for (const tenant of queue.keys()) {
        if (this.#workers.size >= this.#settings.size) return;
        if (starting-- <= 0) this.#start(tenant);
      }
    }
  }

  #start({ profile: { ffi } }: Tenant): void {
    this.#workers.add(Worker.start({ ...this.#widest!, ffi }, this.#settings, this));
  }

  #adoptOffered(profile: Profile): void {
    for (const child of takeOfferedChildren()) {
      const worker = new Worker(child, this.#settings, this);
      if (sameProfile(child.profile, profile)) this.#workers.add(worker);
      else this.#retire(worker);
    }
  }

  #retire(worker: Worker): void {
    this.#workers.delete(worker);
    const gone = worker.kill();
    this.#dying.add(gone);
    void gone.then(() => this.#dying.delete(gone));
  }
}
