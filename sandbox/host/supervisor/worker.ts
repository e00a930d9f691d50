import type { ChildMessage, Reply, Turn } from "../../protocol.js";
import { Child, type ChildListener, type Death } from "./child.js";
import { KeptValues } from "./kept-values.js";
import type { PoolSettings, Tenant } from "./pool.js";
import { sharedHeapSize, type Profile } from "./profile.js";

export interface WorkerEvents {
  onTurnEnd(worker: Worker): void;
  onIdle(): void;
  /** `readySince` is absent for a run that has nothing to do until an answer comes. */
  onEviction(tenant: Tenant, readySince: number | undefined, death?: Death): void;
  onLoss(worker: Worker): void;
  onFailedStart(worker: Worker, death: Death): void;
}

/** In milliseconds. */
const startAllowance = 60_000;

/** A session's entries all run in this one, which is never dropped. */
const sessionRealm = 0;

type WithoutRealm<Each> = Each extends Turn ? Omit<Each, "realm"> : never;

/** A child of the pool, and the runs whose realms it holds. */
export class Worker implements ChildListener {
  readonly child: Child;
  /** The number of each one's realm. The one that has gone longest without a turn comes first. */
  readonly tenants = new Map<Tenant, number>();
  /** Those that have work to do, and since when. */
  readonly queue = new Map<Tenant, number>();
  /** Infinite between turns. */
  turnSince = Infinity;
  /** In bytes: the most that waiting runs have held. A process is slow to give memory back. */
  peakHeap = 0;
  readonly #shares: boolean;
  readonly #events: WorkerEvents;
  readonly #kept: KeptValues;
  readonly #startTimer: NodeJS.Timeout;
  #current: Tenant | null = null;
  #owner: Tenant | null = null;
  #lastRealm = sessionRealm;

  constructor(child: Child, { shares }: PoolSettings, events: WorkerEvents) {
    this.child = child;
    this.#shares = shares;
    this.#events = events;
    this.#kept = new KeptValues(child);
    this.#startTimer = setTimeout(() => child.isReady || void child.kill(), startAllowance).unref();
    child.listen(this);
    child.holdHost(!child.isReady);
  }

  static start(profile: Profile, settings: PoolSettings, events: WorkerEvents): Worker {
    return new Worker(new Child(profile, settings.executable), settings, events);
  }

  get isIdle(): boolean {
    return this.#current === null && this.child.isReady && this.child.isUsable;
  }

  /** Whether one run has the child to itself. */
  get isOwned(): boolean {
    return this.#owner !== null;
  }

  admit(tenant: Tenant): void {
    this.tenants.set(tenant, ++this.#lastRealm);
    this.child.holdHost(true);
  }

  give(tenant: Tenant): void {
    const realm = this.tenants.get(tenant)!;
    this.tenants.delete(tenant);
    this.tenants.set(tenant, realm);
    this.queue.delete(tenant);
    this.#current = tenant;
    this.turnSince = performance.now();
    if (!this.#shares || tenant.needsOwnChild) this.reserve();
    tenant.takeTurn(this);
  }

  /** Gives the child to the run whose turn it is. */
  reserve(): void {
    this.#owner = this.#current;
    this.#evictOthers();
  }

  sendTurn(turn: WithoutRealm<Turn>, isSession: boolean): void {
    if (isSession) this.tenants.set(this.#current!, sessionRealm);
    this.child.send({ realm: this.tenants.get(this.#current!)!, ...turn });
  }

  sendReply(reply: Reply, isImport: boolean): void {
    if (isImport) this.#kept.send(reply);
    else this.child.send({ type: "reply", ...reply });
  }

  evict(tenant: Tenant, death?: Death): void {
    const readySince = this.queue.get(tenant);
    this.remove(tenant);
    this.#events.onEviction(tenant, readySince, death);
  }

  remove(tenant: Tenant): void {
    const realm = this.tenants.get(tenant);
    if (realm !== undefined && realm !== sessionRealm && this.child.isUsable) {
      this.child.send({ type: "drop", realm });
    }
    this.#forget(tenant);
  }

  #forget(tenant: Tenant): void {
    if (!this.tenants.has(tenant)) return;
    this.tenants.delete(tenant);
    this.queue.delete(tenant);
    if (this.#owner === tenant) this.#owner = null;
    if (this.tenants.size > 0) return;
    this.child.holdHost(false);
  }

  /** The run whose turn it is still hears all that it printed, and then of the death. */
  kill(): Promise<void> {
    const wasUsable = this.child.isUsable;
    const gone = this.child.kill();
    this.#evictOthers();
    if (wasUsable) queueMicrotask(() => this.#events.onLoss(this));
    return gone;
  }

  onMessage(message: ChildMessage): void {
    if (message.type === "ready") {
      this.child.holdHost(false);
      return this.#events.onIdle();
    }
    if (message.type === "cleared") return this.#evictOthers();
    const current = this.#current;
    const endsTurn = message.type === "waiting" || (message.type === "done" && !message.isHalted);
    if (!endsTurn || current === null) return current?.onMessage(message);
    if (message.type === "waiting") this.#shed(message.heap);
    // The child drops a realm that is done by itself.
    else this.#forget(current);
    this.#current = null;
    this.turnSince = Infinity;
    this.#events.onTurnEnd(this);
    current.onMessage(message);
    this.#events.onIdle();
  }

  onDeath(death: Death): void {
    clearTimeout(this.#startTimer);
    if (!this.child.isReady) return this.#events.onFailedStart(this, death);
    this.#evictOthers(death);
    this.#current?.onDeath(death);
    this.#current = null;
    this.#events.onLoss(this);
  }

  #evictOthers(death?: Death): void {
    for (const tenant of this.tenants.keys())
      if (tenant !== this.#current) this.evict(tenant, death);
  }

  /** Past the room for waiting realms, the oldest go, to be rebuilt when their answers come. */
  #shed(heap: number): void {
    if (this.tenants.size > 1) this.peakHeap = Math.max(this.peakHeap, heap);
    if (heap <= sharedHeapSize) return;
    const surplus = Math.ceil(this.tenants.size * (1 - (0.75 * sharedHeapSize) / heap));
    const others = [...this.tenants.keys()].filter((tenant) => tenant !== this.#current);
    for (const tenant of others.slice(0, surplus)) this.evict(tenant);
  }
}
