import type { Language } from "../../code/language.ts";
import {
  readDefinitions,
  readExports,
  readImports,
  readRoutines,
  readStrings,
  readSuppressions,
  readUses,
} from "./code.ts";
import { gdscriptProject } from "./project.ts";
import { readAssertions, readCalls, readTests } from "./tests.ts";

export const gdscript: Language = {
  name: "GDScript",
  extensions: [".gd"],
  grammar: () => "gdscript",
  commentTypes: ["comment"],
  readers: {
    imports: readImports,
    definitions: readDefinitions,
    exports: readExports,
    uses: readUses,
    strings: readStrings,
    routines: readRoutines,
    tests: readTests,
    assertions: readAssertions,
    calls: readCalls,
    suppressions: readSuppressions,
  },
  loaderHints: ['" %', '" +', "DirAccess", ".format("],
  project: gdscriptProject,
};
