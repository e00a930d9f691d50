// https://tc39.es/proposal-atomics-microwait/. It is only a hint, and there is one thread.

export const part = { Atomics: { pause(): void {} } };
