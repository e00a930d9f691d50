// Three ways for a host to run a script that calls its tools. Each script is the body of an async
// function, gets a realm of its own, and has limits on time and memory.

const timeout = 120_000;
const maxMemory = 64 * 2 ** 20;

/** `run` refuses more at once by default, and leaves the queue to its host. */
export const mostWorkersOfRun = 32;

const inTurns = (places, work) => {
  const waiting = [];
  return async (source) => {
    if (places-- <= 0) await new Promise((resolve) => waiting.push(resolve));
    try {
      return await work(source);
    } finally {
      places++;
      waiting.shift()?.();
    }
  };
};

const goccia = async (tools, options) => {
  const { Sandbox } = await import("goccia");
  const sandbox = new Sandbox({
    preset: "agent",
    timeout,
    maxMemory,
    globals: { tools },
    ...options,
  });
  return async (source) => {
    const { result, error } = await sandbox.run(source);
    if (error !== null) throw new Error(error.message);
    return result;
  };
};

const run = async (tools) => {
  const { createRunner } = await import("run");
  const runner = createRunner({ limits: { timeoutMs: timeout, memoryLimitBytes: maxMemory } });
  return inTurns(
    mostWorkersOfRun,
    async (source) => (await runner.run({ source, hostFunctions: { tools } })).value,
  );
};

/** It runs on the host's own thread, and values cross as JSON. */
const quickjs = async (tools) => {
  const { getQuickJS, shouldInterruptAfterDeadline } = await import("quickjs-emscripten");
  const engine = await getQuickJS();
  const prelude = `const tools = {}; for (const name of ${JSON.stringify(Object.keys(tools))})
    tools[name] = async (...values) => JSON.parse(await call(name, JSON.stringify(values)));`;
  return async (source) => {
    const runtime = engine.newRuntime({
      memoryLimitBytes: maxMemory,
      interruptHandler: shouldInterruptAfterDeadline(Date.now() + timeout),
    });
    const context = runtime.newContext();
    const call = context.newFunction("call", (name, values) => {
      const deferred = context.newPromise();
      const answer = tools[context.getString(name)](...JSON.parse(context.getString(values)));
      void answer.then((value) => {
        context.newString(JSON.stringify(value)).consume(deferred.resolve);
        runtime.executePendingJobs();
      });
      return deferred.handle;
    });
    call.consume((handle) => context.setProp(context.global, "call", handle));
    const settled = context
      .unwrapResult(context.evalCode(`${prelude}(async () => {${source}})()`))
      .consume((promise) => context.resolvePromise(promise));
    runtime.executePendingJobs();
    const result = context.unwrapResult(await settled).consume(context.dump);
    context.dispose();
    runtime.dispose();
    return result;
  };
};

/** Each takes asynchronous tools, and gives a function from a source to its result. */
export const hosts = { goccia, run, quickjs };

export const hostNames = {
  goccia: "Goccia",
  run: "vercel-labs/run",
  quickjs: "quickjs-emscripten",
};
