// A bundle's console: the host's, with Goccia's prefixes.

type Level = "log" | "info" | "debug" | "warn" | "error";

const host = globalThis.console;
const { apply } = Reflect;

const prefixed =
  (level: Level, prefix: string, bare = prefix) =>
  (...values: unknown[]): void => {
    // A smaller engine may have `log` alone.
    const print = host[level] ?? host.log;
    if (values.length === 0) return print(bare);
    // The first string may hold `%s`, which the host expands only there.
    if (typeof values[0] === "string") values[0] = `${prefix} ${values[0]}`;
    else values = [prefix, ...values];
    apply(print, host, values);
  };

export const part = {
  console: {
    __proto__: host,
    ...host,
    info: prefixed("info", "Info:"),
    debug: prefixed("debug", "Debug:"),
    warn: prefixed("warn", "Warning:"),
    error: prefixed("error", "Error:"),
    trace: prefixed("error", "Trace:", "Trace"),
  },
};
