// The build makes `Intl` mean this in every part. The Temporal polyfill cannot load without
// `Intl.DateTimeFormat`, which a small engine such as QuickJS lacks.

/** Knows only the host's present offset. UTC, offsets and the ISO calendar need no more. */
class DateTimeFormat {
  constructor(...settings: unknown[]) {
    if (settings.length === 0) return;
    throw new RangeError(
      "This host has no Intl, so no named time zones, other calendars or locales",
    );
  }

  resolvedOptions(): { timeZone: string } {
    const minutes = -new Date().getTimezoneOffset();
    const clock = new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
    return { timeZone: minutes === 0 ? "UTC" : (minutes < 0 ? "-" : "+") + clock };
  }
}

export const Intl = /* @__PURE__ */ (() => globalThis.Intl ?? { DateTimeFormat })();
