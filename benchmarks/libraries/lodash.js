import _ from "lodash";
import { checksumOf, wordsOf } from "./inputs.js";

const rows = wordsOf(12_000).map((word, id) => ({
  id,
  word,
  price: (id * 7) % 100,
  tags: { size: word.length },
}));
const groups = _.groupBy(
  _.orderBy(_.cloneDeep(rows), ["word", "price"], ["asc", "desc"]),
  "tags.size",
);
const totals = _.mapValues(groups, (group) => _.sumBy(_.uniqBy(group, "price"), "id"));
console.log(
  JSON.stringify(totals),
  _.isEqual(rows, _.merge([], rows)),
  checksumOf(_.camelCase(_.map(rows, "word").join(" "))),
);
