import { extensionOf } from "../repo/paths.ts";
import { gdscript } from "./gdscript/gdscript.ts";
import { go } from "./go/go.ts";
import { javascript } from "./javascript/javascript.ts";
import type { SupportedLanguage } from "./language.ts";
import { python } from "./python/python.ts";
import { rust } from "./rust/rust.ts";

export const LANGUAGES: readonly SupportedLanguage[] = [javascript, python, go, rust, gdscript];

export function languageOf(path: string): SupportedLanguage | undefined {
  const extension = extensionOf(path);
  return LANGUAGES.find(({ extensions }) => extensions.includes(extension));
}
