import formats from "ajv-formats";

export { Ajv, type ErrorObject, type Options } from "ajv";
export { Ajv2020 } from "ajv/dist/2020.js";
export const addFormats = formats.default;
