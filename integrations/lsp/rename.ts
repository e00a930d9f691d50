// The projection may copy one name to several places, which TypeScript takes for unrelated
// symbols. So a rename goes on from each place that it reaches to that name's other copies.

import type { LanguageServiceContext, TextEdit, WorkspaceEdit } from "@volar/language-service";
import type { Span } from "../../compiler/syntax/ast.js";
import { isShorthandKey } from "./language.js";
import { Source } from "./source.js";
import { typeServiceOf } from "./type-services.js";

const preferences = { providePrefixAndSuffixTextForRename: true };

/** The name at an offset, and its place in the projection. On `{ const b }`, the variable is meant. */
export const renamedAt = (
  context: LanguageServiceContext,
  source: Source,
  at: number,
): (Span & { offset: number }) | null => {
  const copies = source.copiesOf({ start: at, end: at });
  copies.sort((left, right) => +isShorthandKey(left.piece) - +isShorthandKey(right.piece));
  for (const { offset } of copies) {
    const info = typeServiceOf(context).getRenameInfo(source.path, offset, {
      ...preferences,
      allowRenameOfImportPath: false,
    });
    const origin = info.canRename ? source.originOf(info.triggerSpan) : null;
    if (origin !== null) return { ...origin, offset };
  }
  return null;
};

export const rename = (
  context: LanguageServiceContext,
  first: Source,
  offset: number,
  name: string,
): WorkspaceEdit => {
  const changes: Record<string, Map<number, TextEdit>> = {};
  const seen = new Set<string>();
  const places = [{ path: first.path, offset }];
  // The list grows while it is read.
  for (const place of places) {
    if (seen.has(`${place.offset} ${place.path}`)) continue;
    const found = typeServiceOf(context).findRenameLocations(
      place.path,
      place.offset,
      false,
      false,
      preferences,
    );
    seen.add(`${place.offset} ${place.path}`);
    for (const { fileName, textSpan, prefixText = "", suffixText = "" } of found ?? []) {
      seen.add(`${textSpan.start} ${fileName}`);
      const source = Source.at(context, fileName);
      const origin = source?.originOf(textSpan);
      if (!source || !origin) continue;
      const { prefix, suffix, ...span } = origin.piece.shorthand ?? {
        ...origin,
        prefix: prefixText,
        suffix: suffixText,
      };
      (changes[source.document.uri] ??= new Map()).set(
        span.start,
        source.editOf({ ...span, text: prefix + name + suffix }),
      );
      for (const other of source.copiesOf(origin)) {
        if (isShorthandKey(other.piece) === isShorthandKey(origin.piece))
          places.push({ path: fileName, offset: other.offset });
      }
    }
  }
  return {
    changes: Object.fromEntries(
      Object.entries(changes).map(([uri, edits]) => [uri, [...edits.values()]]),
    ),
  };
};
