// Which support tickets took more working time than the policy allows.

import { asOf, calendar, title } from "./data/office.toml";
import { targets } from "./data/policy.yaml";
import * as rows from "./data/tickets.csv";
import { render } from "./render.ts";
import { assess, type Row } from "./tickets.ts";

const tickets = Object.values<Row>(rows).map((row) => assess(row, { calendar, targets, asOf }));

console.log(render(title, tickets));
