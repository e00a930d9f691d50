// Modules, data and dates
import { parse } from "goccia:yaml";
import { daysBetween } from "./dates.js";

const { opened, closed } = parse(`
opened: "2024-02-01"
closed: "2024-03-01"
`);
console.log(daysBetween(opened, closed), "days");
