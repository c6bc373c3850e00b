import { appended, narrowed, prepended, rewritten, written } from "./kinds.ts";

const SCRIPT = "extends Node\n\n\nfunc quota_for(seats: int) -> int:\n\treturn seats * 3\n";
const RUNNER = "godot --headless -s addons/gut/gut_cmdln.gd -gdir=res://test";
const suite = (body, name = "test_seats") => `extends GutTest\n\n\nfunc ${name}():\n\t${body}\n`;
const CHECKS = "assert_eq(count(1), 3)\n\tassert_true(has_seats())";
/** Few Godot projects keep tests, so each plant brings the test that it spoils. */
const spoilt = (rule, ...texts) =>
  rewritten(
    rule,
    "test/test_seats.gd",
    texts.map((text) => [suite(CHECKS), text]),
  );

export const gdscript = {
  files: /\.gd$/,
  isTest: (path) => /(^|\/)tests?\//.test(path),
  plants: [
    ...written("wire/orphan-file", [
      ({ folder }) => ({ [`${folder}SeatQuota.gd`]: SCRIPT }),
      ({ folder }) => ({ [`${folder}SeatQuota.gd`]: `class_name SeatQuota\n${SCRIPT}` }),
      ({ folder, path, text }) => ({
        [`${folder}quota.gd`]: SCRIPT,
        [path]: `${text}\n# preload("res://${folder}quota.gd")\n`,
      }),
    ]),
    ...written("wire/test-only", [
      ({ folder }) => ({
        [`${folder}quota.gd`]: SCRIPT,
        "test/test_quota.gd": suite(`assert_eq(load("res://${folder}quota.gd").new().quota_for(1), 3)`),
      }),
    ]),
    ...appended("wire/unused-symbol", "source", [
      "func recount_seats() -> int:\n\treturn count()",
      "static func _quota_for(seats):\n\treturn seats",
    ]),
    ...appended("wire/broken-import", "source", ['const Quota = preload("res://src/SeatQuota.gd")']),
    ...appended("stub/not-implemented", "source", [
      "func quota_for() -> void:\n\t# TODO: implement\n\tpass",
      'func quota_for() -> int:\n\tpush_error("Not implemented")\n\treturn 0',
      'func quota_for():\n\tassert(false, "TODO")',
    ]),
    ...appended("stub/elided", "source", [
      "# ... rest of the script unchanged",
      "# ...existing functions...",
    ]),
    ...appended("stub/todo", "source", ["# TODO: count seats"]),
    ...prepended("suppress/blanket", ["# warnings-disable"]),
    ...appended("suppress/added", "source", ['\n@warning_ignore("unused_variable")\nvar seats := 3']),
    ...spoilt("tests/no-assertion", suite("pass"), suite("count(1)")),
    ...spoilt("tests/tautology", suite("assert_eq(1, 1)"), suite('pass_test("fine")')),
    ...spoilt("tests/skipped", suite(`pending()\n\t${CHECKS}`), suite(`return\n\t${CHECKS}`)),
    ...spoilt("tests/deleted", suite(CHECKS, "skip_test_seats")),
    ...spoilt(
      "tests/weakened",
      suite(CHECKS.replace("_true", "_false")),
      suite(CHECKS.replace("_eq(count(1), 3)", "_not_null(count(1))")),
    ),
    ...narrowed(RUNNER, [`${RUNNER}/unit`, `${RUNNER} -gunit_test_name=ok`]),
  ],
};
