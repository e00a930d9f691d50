// `temporal-polyfill` reads a date as a month-day or a year-month without its calendar.
// https://tc39.es/proposal-temporal/#sec-temporal-gettemporalcalendaridentifierwithisodefault

import { findIndex, forEachIn, mapList } from "../../engine/lists.js";
import { apply, getOwnPropertyDescriptor } from "../../engine/primordials.js";
import { type Callable, type Properties, isObject, passes } from "../support/operations.js";
import { define, defineHidden, inherits } from "../support/properties.js";

type Name = "PlainDate" | "PlainDateTime" | "ZonedDateTime" | "PlainMonthDay" | "PlainYearMonth";

export const keepCalendars = (Temporal: Readonly<Record<Name, { prototype: object }>>): void => {
  const { PlainDate, PlainDateTime, ZonedDateTime, PlainMonthDay, PlainYearMonth } = Temporal;
  const prototypes = [PlainDate.prototype, PlainDateTime.prototype, ZonedDateTime.prototype];
  const calendarGetters = mapList(
    prototypes,
    (prototype) => getOwnPropertyDescriptor(prototype, "calendarId")?.get as Callable,
  );

  /** The package does honour the `calendar` of a bag of fields, so a date poses as one. */
  const withCalendar = (item: unknown): unknown => {
    if (!isObject(item)) return item;
    const index = findIndex(prototypes, (prototype) => inherits(item, prototype));
    const calendarOf = (date: unknown): unknown => apply(calendarGetters[index], date, []);
    if (index < 0 || !passes(calendarOf, item)) return item;
    return new Proxy({}, { get: (_, key) => (key === "calendar" ? calendarOf(item) : item[key]) });
  };

  /** As many arguments are converted as the method's `length` says. */
  const mend = (owner: object, names: readonly string[]): void =>
    forEachIn(names, (name) => {
      const original = (owner as Properties)[name] as Callable;
      const { length } = original;
      const { [name]: method } = {
        [name](this: unknown, ...values: unknown[]): unknown {
          const items = mapList(values, (item, index) =>
            index < length ? withCalendar(item) : item,
          );
          return apply(original, this, items);
        },
      };
      define(method, "length", { value: length });
      defineHidden(owner, name, method);
    });

  mend(PlainMonthDay, ["from"]);
  mend(PlainMonthDay.prototype, ["equals"]);
  mend(PlainYearMonth, ["from", "compare"]);
  mend(PlainYearMonth.prototype, ["equals", "since", "until"]);
};
