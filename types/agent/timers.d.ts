// Timers.

declare namespace Goccia {
  interface Immediate extends Disposable {
    ref(): this;
    unref(): this;
    hasRef(): boolean;
  }

  interface Timeout extends Immediate {
    refresh(): this;
    close(): this;
    [Symbol.toPrimitive](): number;
  }

  interface TimerPromises extends Untyped<"scheduler"> {
    setTimeout<Value = void>(delay?: number, value?: Value, options?: Abortable): Promise<Value>;
    setImmediate<Value = void>(value?: Value, options?: Abortable): Promise<Value>;
    setInterval<Value = void>(
      delay?: number,
      value?: Value,
      options?: Abortable,
    ): AsyncIterable<Value>;
  }
}

declare function setTimeout<Values extends unknown[]>(
  callback: (...values: Values) => void,
  delay?: number,
  ...values: Values
): Goccia.Timeout;
/** For `setTimeout(resolve, delay)`. */
declare function setTimeout(callback: (nothing: void) => void, delay?: number): Goccia.Timeout;
declare function setInterval<Values extends unknown[]>(
  callback: (...values: Values) => void,
  delay?: number,
  ...values: Values
): Goccia.Timeout;
declare function setImmediate<Values extends unknown[]>(
  callback: (...values: Values) => void,
  ...values: Values
): Goccia.Immediate;
declare function setImmediate(callback: (nothing: void) => void): Goccia.Immediate;
declare function clearTimeout(timeout?: Goccia.Timeout | number | string | null): void;
declare function clearInterval(timeout?: Goccia.Timeout | number | string | null): void;
declare function clearImmediate(immediate?: Goccia.Immediate | null): void;
