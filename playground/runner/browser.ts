// What the run needs of its worker, taken before the program's realm loses it.

const Request = XMLHttpRequest;
// oxlint-disable-next-line no-eval -- a worker has no other way to run a script for its value
const evaluate = eval;
const { port1, port2 } = new MessageChannel();
const tasks: Record<number, () => void> = Object.create(null);
let lastTask = 0;

port1.onmessage = ({ data }) => {
  const task = tasks[data];
  delete tasks[data];
  task();
};

/** After all promise jobs, and without a timer's least delay. */
export const soon = (task: () => void): void => {
  tasks[++lastTask] = task;
  port2.postMessage(lastTask);
};

export const later = setTimeout.bind(globalThis) as object as (
  task: () => void,
  delay: number,
) => number;
export const stopWaiting: (id: number) => void = clearTimeout.bind(globalThis);
export const now = performance.now.bind(performance);
export const send: (message: unknown) => void = postMessage.bind(globalThis);
export const fillRandomly = crypto.getRandomValues.bind(crypto);

export const runScript = (text: string, name: string): unknown =>
  evaluate(`${text}\n//# sourceURL=${name}`);

/** A realm loads its libraries on first use, in the middle of a call. */
export const readScript = (url: string): string => {
  const request = new Request();
  request.open("GET", url, false);
  request.send();
  if (request.status !== 200) throw new Error(`Cannot load ${url}`);
  return request.responseText;
};

/** A realm removes the global object's own properties, but `fetch` and `importScripts` are inherited. */
export const forgetBrowser = (): void => {
  for (
    let owner = Object.getPrototypeOf(globalThis);
    owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const key of Reflect.ownKeys(owner)) Reflect.deleteProperty(owner, key);
  }
};
