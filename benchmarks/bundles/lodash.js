import { default as _ } from "lodash";
console.log(_.chunk([1, 2, 3], 2).length, _.camelCase("a b"));
