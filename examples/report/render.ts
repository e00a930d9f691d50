import type { Ticket } from "./tickets.ts";

/** The first column is set to the left, and the others to the right. */
const table = (rows: string[][]): string[] => {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const pad = (cell: string, column: number) =>
    column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join("  "));
};

const summarise = (priority: string, tickets: Ticket[]): string[] => {
  const late = tickets.filter(({ isLate }) => isLate);
  const mean = Math.sumPrecise(tickets.map(({ hours }) => hours)) / tickets.length;
  return [priority, String(tickets.length), String(late.length), mean.toFixed(1)];
};

export const render = (title: string, tickets: Ticket[]): string => {
  const groups = [...Map.groupBy(tickets, ({ priority }) => priority)];
  const late = tickets
    .filter(({ isLate }) => isLate)
    .map(({ id, subject, hours, isOpen }) => {
      return `${id}  ${subject}: ${hours.toFixed(1)} h${isOpen ? " and still open" : ""}`;
    });
  return [
    title,
    "",
    ...table([
      ["priority", "tickets", "late", "mean hours"],
      ...groups.map(([priority, members]) => summarise(priority, members)),
    ]),
    "",
    ...(late.length === 0 ? ["No ticket is late."] : late),
  ].join("\n");
};
