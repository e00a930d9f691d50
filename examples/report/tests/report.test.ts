import { calendar } from "../data/office.toml";
import { render } from "../render.ts";
import { assess, type Row } from "../tickets.ts";

const rules = { calendar, targets: { urgent: "PT4H" }, asOf: "2025-03-27T13:00Z" };
const row: Row = {
  id: "T-1",
  subject: "No sound",
  priority: "urgent",
  opened: "2025-03-27T08:00Z",
  resolved: "2025-03-27T12:00Z",
};

describe("assess", () => {
  test("a ticket that just meets its target is not late", () => {
    expect(assess(row, rules)).toMatchObject({ hours: 4, isLate: false, isOpen: false });
  });

  test("an open ticket counts until the day of the report", () => {
    expect(assess({ ...row, resolved: "" }, rules)).toMatchObject({ hours: 5, isLate: true });
  });

  test("an unknown priority names its ticket", () => {
    expect(() => assess({ ...row, priority: "soon" }, rules)).toThrow("T-1 has the unknown");
  });
});

describe("render", () => {
  test("says so when nothing is late", () => {
    expect(render("Title", [assess(row, rules)])).toMatch(
      /urgent +1 +0 +4\.0\n\nNo ticket is late/,
    );
  });

  test("lists each late ticket", () => {
    const late = [
      { ...row, resolved: "" },
      { ...row, id: "T-2", resolved: "2025-03-27T12:30Z" },
    ];
    const text = render(
      "Title",
      late.map((one) => assess(one, rules)),
    );
    expect(text).toContain("T-1  No sound: 5.0 h and still open\nT-2  No sound: 4.5 h");
  });
});
