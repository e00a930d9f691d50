import { format } from "date-fns";
console.log(format(new Date(2024, 1, 29), "PPPP"));
