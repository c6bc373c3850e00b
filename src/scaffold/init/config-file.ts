import { library } from "../../shipped.ts";
import type { Survey } from "./survey.ts";

/** One value as YAML, on one line. */
export const scalar = (value: unknown) =>
  library("yaml").stringify(value, { lineWidth: 0, blockQuote: false, version: "1.1" }).trimEnd();

export function configText(
  { folders, endings, manifests, test, typecheck }: Survey,
  withBot: boolean,
): string {
  // The endings keep code in a new folder from escaping the checks.
  const anywhere = endings.length > 1 ? `**/*.{${endings.join(",")}}` : `**/*.${endings[0]}`;
  const source = [...folders.toSorted().map((folder) => `${folder}/**`), anywhere, ...manifests, "!**/*.md"];
  const commands = Object.entries({ test, typecheck }).flatMap(([key, line]) =>
    line ? `  ${key}: ${scalar(line)}` : [],
  );
  return [
    "# Sluice's settings. Every key is optional, and a pull request is judged by its base's copy.",
    "",
    "# What the gauntlet reads, and what the phases lock.",
    ...(endings.length > 0
      ? ["source:", ...source.map((glob) => `  - ${scalar(glob)}`)]
      : ["# By default, that is everything but docs and Markdown.", "# source: [src/**]"]),
    "",
    "# The gauntlet fails if these do. The workflow must install what they need.",
    ...(commands.length > 0 ? ["commands:", ...commands] : ["# commands:", "#   test: make test"]),
    "",
    "gauntlet:",
    "  # Run the tests against the base and against small faults, to see that they bite.",
    "  prove: true",
    ...(withBot
      ? []
      : [
          "  # A `sluice-ignore` comment counts only once it is merged, so no change excuses itself. `any` counts all.",
          "  acknowledgements: base-only",
        ]),
    "",
    "# `sluice explain` lists the rules.",
    "# rules: { wire/unused-symbol: error }",
    ...(withBot
      ? [
          "",
          "# Who opens the gates. By default, anyone with write access but the author.",
          "# approvers: { users: [LOGIN], allow-self: false }",
        ]
      : []),
    "",
  ].join("\n");
}
