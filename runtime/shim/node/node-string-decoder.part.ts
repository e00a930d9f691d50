import { StringDecoder } from "string_decoder/";

export const part = { StringDecoder };
