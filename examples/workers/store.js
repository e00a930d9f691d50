// What workers share in Valkey: the queue, each job's journal, and the runs that wait for a person.

import { Queue } from "bullmq";
import { Redis } from "ioredis";

export const queueName = "scripts";

/** A worker's connection waits for as long as it takes. */
export const connect = (url) => new Redis(url, { maxRetriesPerRequest: null });

export class Store {
  #valkey;
  #queue;

  constructor(url) {
    this.#valkey = connect(url);
    this.#queue = new Queue(queueName, { connection: this.#valkey });
  }

  get valkey() {
    return this.#valkey;
  }

  submit(id, code) {
    return this.#queue.add("run", { id, code }, { jobId: id });
  }

  /** The lines so far, which are a state to resume. Empty for a script that has not started. */
  async journalOf(id) {
    return (await this.#valkey.lrange(`journal:${id}`, 0, -1)).join("\n");
  }

  /** Only at the expected place: a worker that was taken for dead must not write after its heir. */
  async appendLine(id, index, line) {
    const script = `if redis.call("LLEN", KEYS[1]) ~= tonumber(ARGV[1]) then return 0 end
      return redis.call("RPUSH", KEYS[1], ARGV[2])`;
    if ((await this.#valkey.eval(script, 1, `journal:${id}`, index, line)) === 0)
      throw new Error(`Another worker has taken over ${id}`);
  }

  park(id, calls) {
    return this.#valkey.hset("parked", id, JSON.stringify(calls));
  }

  /** The calls that wait for approval, by the id of their script. */
  async parked() {
    const entries = Object.entries(await this.#valkey.hgetall("parked"));
    return new Map(entries.map(([id, calls]) => [id, JSON.parse(calls)]));
  }

  /** The job's id makes a second answer to the same calls count for nothing. */
  async answer(id, answers) {
    const jobId = `${id}-${Object.keys(answers).sort().join()}`.replaceAll(":", "-");
    await this.#queue.add("resume", { id, answers }, { jobId });
  }

  unpark(id) {
    return this.#valkey.hdel("parked", id);
  }

  finish(id, outcome) {
    return this.#valkey.hset("outcomes", id, JSON.stringify(outcome));
  }

  async outcomes() {
    const entries = Object.entries(await this.#valkey.hgetall("outcomes"));
    return new Map(entries.map(([id, outcome]) => [id, JSON.parse(outcome)]));
  }

  async close() {
    await this.#queue.close();
    await this.#valkey.quit();
  }
}
