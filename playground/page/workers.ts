// The page's ways to its workers.

import type { CompilerServices, Ending, Failure, RunEvent, Workspace } from "../messages.js";

const timeLimit = 10_000;

const folder = new URL(".", location.href).href;

/** Only a worker that starts from a blob is bound by the page's content security policy. */
const startWorker = (name: string): Worker => {
  const address = URL.createObjectURL(
    new Blob([`importScripts(${JSON.stringify(folder + name)});`], { type: "text/javascript" }),
  );
  const worker = new Worker(address);
  URL.revokeObjectURL(address);
  return worker;
};

const compiler = startWorker("compiler.js");

export const askCompiler = <Name extends keyof CompilerServices>(
  service: Name,
  ...parameters: Parameters<CompilerServices[Name]>
): Promise<ReturnType<CompilerServices[Name]>> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => (port1.close(), resolve(data));
    compiler.postMessage([service, parameters], [port2]);
  });

export const run = async (
  workspace: Workspace,
  onPrinted: (stream: string, text: string) => void,
  signal: AbortSignal,
): Promise<Ending> => {
  const program = await askCompiler("compile", workspace);
  if ("message" in program) return { error: program, result: null, milliseconds: 0 };
  const worker = startWorker("runner.js");
  let start = performance.now();
  let timer: number | undefined;
  return new Promise<Ending>((resolve) => {
    const fail = (error: Failure): void =>
      resolve({ error, result: null, milliseconds: performance.now() - start });
    const stop = (): void => fail({ type: "Stopped", message: "You ended the run" });
    if (signal.aborted) return stop();
    signal.addEventListener("abort", stop);
    worker.onerror = ({ message }) =>
      fail({ type: "Error", message: `The run could not go on: ${message}` });
    worker.onmessage = ({ data: event }: MessageEvent<RunEvent>) => {
      if (event.kind === "ended") return resolve(event);
      if (event.kind === "printed") return onPrinted(event.stream, event.text);
      start = performance.now();
      timer = window.setTimeout(fail, timeLimit, {
        type: "TimeoutError",
        message: `The run passed the limit of ${timeLimit / 1000} seconds`,
      });
    };
    worker.postMessage([program, folder]);
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
};
