import { workingTime, type Calendar } from "./calendar.ts";

/** A row of tickets.csv. `resolved` is empty while the ticket is open. */
export type Row = Record<"id" | "subject" | "priority" | "opened" | "resolved", string>;

export interface Rules {
  calendar: Calendar;
  targets: Record<string, string>;
  /** The instant up to which an open ticket counts. */
  asOf: string;
}

export interface Ticket {
  id: string;
  subject: string;
  priority: string;
  isOpen: boolean;
  isLate: boolean;
  hours: number;
}

export const assess = (row: Row, { calendar, targets, asOf }: Rules): Ticket => {
  const { id, subject, priority, opened, resolved } = row;
  if (!Object.hasOwn(targets, priority)) {
    throw new RangeError(`${id} has the unknown priority "${priority}"`);
  }
  const end = Temporal.Instant.from(resolved || asOf);
  const taken = workingTime(Temporal.Instant.from(opened), end, calendar);
  const isLate = Temporal.Duration.compare(taken, targets[priority]) > 0;
  return { id, subject, priority, isOpen: resolved === "", isLate, hours: taken.total("hours") };
};
