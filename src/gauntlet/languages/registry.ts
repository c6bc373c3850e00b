import { extensionOf } from "../../repo/paths.ts";
import type { Language } from "../code/language.ts";
import { gdscript } from "./gdscript/adapter.ts";
import { go } from "./go/adapter.ts";
import { javascript } from "./javascript/adapter.ts";
import { python } from "./python/adapter.ts";
import { rust } from "./rust/adapter.ts";

const LANGUAGES: readonly Language[] = [javascript, python, go, rust, gdscript];

export function languageOf(path: string): Language | undefined {
  const extension = extensionOf(path);
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension));
}

/** The language that a file such as a Vue component embeds. */
export function hostLanguageOf(path: string): Language | undefined {
  const extension = extensionOf(path);
  return LANGUAGES.find(({ hosts }) => hosts?.extensions.includes(extension));
}
