// The compiler's front end checks its own sources.
import { check } from "../../compiler/check.ts";
import { SourceFile } from "../../compiler/diagnostics/source-file.ts";
import { defaultLanguageOptions } from "../../compiler/options.ts";
import { sources } from "sources";

let statements = 0;
for (const [name, text] of Array(5).fill(sources).flat()) {
  statements += check(new SourceFile(name, text), defaultLanguageOptions).program.body.length;
}
console.log(`${sources.length} ${statements}`);
