// Options that are neither a flag declared by its own call, nor a field of a settings type.
import { qualifiedName } from "../../analysis/derived/model.ts";
import { entryOf, keyOf, lastName } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { SourceFile } from "../../analysis/source-file.ts";

export interface Option {
  fact: Fact;
  /** As a user writes it. */
  label: string;
  /** The names under which code may read it. */
  names: string[];
  /** Where it can be read, if that is one function. */
  scope?: Fact;
  /** It is no part of a whole that may be read at once. */
  standsAlone?: boolean;
  /** It counts only if this function is older than it. */
  addedTo?: string;
}

const FROM_ENVIRONMENT = /\bprocess\.env\.|\bos\.(environ|getenv|Getenv)\b/;
const READS_ALL_PARAMETERS = /\b(arguments|locals\(\))/;

export function settingsIn(file: SourceFile): Option[] {
  return [...file.all("call").flatMap(tabledFlagsOf), ...variablesIn(file), ...parametersIn(file)];
}

/** `parseArgs({ options: { force: … } })` */
function tabledFlagsOf(call: Fact): Option[] {
  const table = lastName(call) === "parseArgs" ? entryOf(call.get("argument"), "options") : undefined;
  const isHandedOn =
    table && /[(,]\s*(\.\.\.)?(\w+\.)?values\s*[,)}]|\.\.\.(\w+\.)?values/.test(call.file.text);
  return (isHandedOn ? [] : (table?.all("item") ?? [])).flatMap((pair) => {
    const fact = pair.get("key");
    return fact ? { fact, label: `--${keyOf(pair)}`, names: [keyOf(pair)] } : [];
  });
}

/** Variables that the environment or an editor sets. */
function variablesIn(file: SourceFile): Option[] {
  const declarations = file
    .all("variable", "assign")
    .filter((fact) => !fact.closest("function", "lambda", "class"));
  const settings = declarations.flatMap((fact) => {
    const name = fact.get("name") ?? fact.get("target");
    const value = fact.get("value");
    const isShown =
      /^@export/.test(fact.text) || fact.all("annotation").some(({ text }) => /^@export/.test(text));
    const isTaken = value && value.end - value.start < 120 && FROM_ENVIRONMENT.test(value.text);
    // A setter acts on the value at once.
    const isPlain =
      name?.kind === "name" && !name.text.startsWith("_") && !/\bset(get\b|\s*[(=])/.test(fact.text);
    return isPlain && (isShown || isTaken)
      ? { fact, label: name.text, names: [name.text], standsAlone: isShown }
      : [];
  });
  // A framework reads the module that holds its settings.
  return /^(INSTALLED_APPS|BOT_NAME|SECRET_KEY|bind|workers) =|^from [\w.]+ import \*/m.test(file.text)
    ? []
    : settings;
}

/** Parameters with a default value, in a function that has no signature to keep to. */
function parametersIn(file: SourceFile): Option[] {
  return file.routines().flatMap((routine) => {
    const { fact: owner, name } = routine;

    const isFree = name && !routine.owner && !owner.get("annotation") && !owner.closest("function", "record");
    return (isFree && !READS_ALL_PARAMETERS.test(owner.text) ? owner.all("parameter") : []).flatMap(
      (parameter) => {
        const fact = parameter.get("value") && parameter.get("name");
        return fact?.kind === "name" && !fact.text.startsWith("_")
          ? {
              fact,
              label: `${name}(${fact.text})`,
              names: [fact.text],
              scope: owner,
              standsAlone: true,
              addedTo: qualifiedName(routine),
            }
          : [];
      },
    );
  });
}
