import type { RealmModule } from "../../compiler/emit/realm-module.js";
import { joinTexts, splitTexts } from "../engine/texts.js";

export const writePayload = ({ script, sourceText, map, functions }: RealmModule): string =>
  joinTexts([script, sourceText, map, functions]);

export const readPayload = (payload: string): RealmModule => {
  const textAt = splitTexts(payload);
  return { script: textAt(0), sourceText: textAt(1), map: textAt(2), functions: textAt(3) };
};
