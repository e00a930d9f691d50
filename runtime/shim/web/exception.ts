import { environment } from "../environment.js";

/** An instance of the `DOMException` that the program sees. */
export const domException = (message: string, name: string): Error =>
  new (environment.global<typeof DOMException>("DOMException"))(message, name);
