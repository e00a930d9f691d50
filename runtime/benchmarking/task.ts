import { isThenable } from "../testing/objects.js";

/** Work that yields each promise that it has to wait for. */
export type Task<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

export function* awaited(value: unknown): Task<unknown> {
  return isThenable(value) ? yield value : value;
}

/** Gives the result itself if the task never had to wait, and otherwise a promise of it. */
export const perform = <Result>(task: Task<Result>): Result | Promise<Result> => {
  const first = task.next();
  return first.done ? first.value : finish(task, first);
};

const finish = async <Result>(
  task: Task<Result>,
  first: IteratorResult<PromiseLike<unknown>, Result>,
): Promise<Result> => {
  let step = first;
  while (!step.done) {
    let value: unknown;
    try {
      value = await step.value;
    } catch (reason) {
      step = task.throw(reason);
      continue;
    }
    step = task.next(value);
  }
  return step.value;
};
