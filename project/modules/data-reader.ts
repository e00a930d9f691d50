import { constants, createContext } from "node:vm";
import { compileShipped } from "../installation/shipped-script.js";

type DataReader = typeof import("../../runtime/data/data.realm.js");

let reader: DataReader | undefined;

/** The parsers of data files, loaded on first use. They need built-ins that no child has frozen. */
export const dataReader = (): DataReader =>
  (reader ??= compileShipped("realm/data").runInContext(
    createContext(constants.DONT_CONTEXTIFY),
  ) as DataReader);
