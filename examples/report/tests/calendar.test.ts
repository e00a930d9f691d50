import { workingTime } from "../calendar.ts";
import { calendar } from "../data/office.toml";

const berlin = { ...calendar, timeZone: "Europe/Berlin" };

describe("workingTime", () => {
  test.each([
    ["within a day", "2025-03-27T08:15Z", "2025-03-27T10:45Z", "PT2H30M"],
    ["before the office opens", "2025-03-27T05:00Z", "2025-03-27T07:00Z", "PT0S"],
    [
      "over the weekend on which summer time starts",
      "2025-03-28T15:00Z",
      "2025-03-31T08:00Z",
      "PT2H",
    ],
    ["over Easter", "2025-04-17T14:00Z", "2025-04-22T08:00Z", "PT2H"],
  ])("%s", (_title, from, to, expected) => {
    const taken = workingTime(Temporal.Instant.from(from), Temporal.Instant.from(to), berlin);
    expect(taken).toEqual(Temporal.Duration.from(expected));
  });
});
