/** When the office works: Monday to Friday, except on holidays. Times and dates are ISO 8601. */
export interface Calendar {
  timeZone: string;
  opens: string;
  closes: string;
  holidays: string[];
}

const friday = 5;

const daysFrom = (first: Temporal.PlainDate, last: Temporal.PlainDate): Temporal.PlainDate[] =>
  Array.from({ length: first.until(last).days + 1 }, (_, days) => first.add({ days }));

const isWorkingDay = (day: Temporal.PlainDate, { holidays }: Calendar): boolean =>
  day.dayOfWeek <= friday && !holidays.some((holiday) => day.equals(holiday));

/** The part of the time between two instants in which the office was open. */
export const workingTime = (
  from: Temporal.Instant,
  to: Temporal.Instant,
  calendar: Calendar,
): Temporal.Duration => {
  const { timeZone, opens, closes } = calendar;
  const dayOf = (instant: Temporal.Instant) => instant.toZonedDateTimeISO(timeZone).toPlainDate();
  const at = (day: Temporal.PlainDate, plainTime: string) =>
    day.toZonedDateTime({ timeZone, plainTime }).epochMilliseconds;

  const milliseconds = daysFrom(dayOf(from), dayOf(to))
    .filter((day) => isWorkingDay(day, calendar))
    .map((day) => {
      const start = Math.max(at(day, opens), from.epochMilliseconds);
      const end = Math.min(at(day, closes), to.epochMilliseconds);
      return Math.max(end - start, 0);
    })
    .reduce((sum, part) => sum + part, 0);
  return Temporal.Duration.from({ milliseconds }).round({ largestUnit: "hours" });
};
