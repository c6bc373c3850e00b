import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

const scene = (script, more = "") =>
  lines("[gd_scene format=3]", `[ext_resource type="Script" path="res://${script}" id="1"]`, more);
const PLAYER = lines(
  "extends Node",
  "func _ready():",
  "\tjump(1)",
  "func jump(height):",
  "\treturn height * 2",
);
const JUMPS = lines("func test_jump():", "\tassert_eq(player.jump(1), 2)");
const suite = (...parts) => `extends GutTest\n${parts.join("")}`;
const TESTS = "test/test_player.gd";
const BASE = {
  "project.godot": "config_version=5\n",
  "main.tscn": scene("player.gd"),
  "player.gd": PLAYER,
  [TESTS]: suite(JUMPS),
};
const ENEMY = lines("extends Node", "func _process(delta):", "\tposition.x += delta");
const withEnemy = (files) => ({ "enemy.gd": ENEMY, [TESTS]: suite(JUMPS, "\n"), ...files });

const source = (code, ...expected) => [
  { "player.gd": `${PLAYER}${code}\n` },
  expected.map((found) => `${found} player.gd:6`),
];
const added = (body, ...expected) => [
  { [TESTS]: suite(JUMPS, `func test_x():\n\t${body}\n`) },
  expected.map((found) => `${found} ${TESTS}:4`),
];

describe("wiring", () => {
  cases(BASE, {
    "an orphan": [withEnemy(), ["error wire/orphan-file enemy.gd"]],
    "only its own test loads it": [
      withEnemy({ [TESTS]: suite(JUMPS, 'const Enemy = preload("res://enemy.gd")\n') }),
      ["error wire/test-only enemy.gd"],
    ],
    "an orphan in the usual scripts folder": [
      withEnemy({ "enemy.gd": null, "scripts/enemy.gd": ENEMY }),
      ["error wire/orphan-file scripts/enemy.gd"],
    ],
    "a scene whose script is gone": [
      { "enemy.gd": null },
      ["error wire/broken-import enemy.tscn:2"],
      { "enemy.gd": ENEMY, "enemy.tscn": scene("enemy.gd") },
    ],
    "a scene": [withEnemy({ "enemy.tscn": scene("enemy.gd") }), []],
    "an autoload": [withEnemy({ "project.godot": '[autoload]\nEnemy="*res://enemy.gd"\n' }), []],
    "an autoload by its uid": [
      withEnemy({ "enemy.gd.uid": "uid://b1x\n", "project.godot": '[autoload]\nEnemy="*uid://b1x"\n' }),
      [],
    ],
    "a relative preload": [withEnemy({ "player.gd": `${PLAYER}const Foe = preload("enemy.gd")\n` }), []],
    "a class name in use": [
      withEnemy({ "enemy.gd": `class_name Foe\n${ENEMY}`, "player.gd": `${PLAYER}var foe: Foe\n` }),
      [],
    ],
    "a class name that nothing uses": [
      withEnemy({ "enemy.gd": `class_name Foe\n${ENEMY}` }),
      ["warning wire/orphan-file enemy.gd"],
    ],
    "a method with no callers": source("func duck():\n\tscale.y = 0.5", "warning wire/unused-symbol"),
    "a signal's handler": [
      {
        "player.gd": `${PLAYER}func _on_hit():\n\tqueue_free()\n`,
        "main.tscn": scene("player.gd", '[connection signal="hit" method="_on_hit"]'),
      },
      [],
    ],
    "a missing preload": source('const Foe = preload("res://foe.gd")', "error wire/broken-import"),
  });
});

describe("stubs, suppressions and tests", () => {
  cases(BASE, {
    "a TODO with pass": source("func _draw():\n\tpass # TODO: draw", "error stub/not-implemented"),
    "an error message": source(
      'func _draw():\n\tpush_error("Not implemented")',
      "error stub/not-implemented",
    ),
    "a plain no-op": source("func _draw():\n\tpass"),
    "an ignored warning": source(
      '@warning_ignore("unused_variable")\nvar spare = 1',
      "warning suppress/added",
    ),
    "an empty test": added("pass", "error tests/no-assertion"),
    "a constant": added("assert_true(true)", "error tests/tautology"),
    "a fluent constant": added("assert_int(1).is_equal(1)", "error tests/tautology"),
    "a fluent assertion": added("assert_int(player.jump(2)).is_equal(4)"),
    pending: [
      { [TESTS]: suite(JUMPS.replace("\n", '\n\tpending("later")\n')) },
      [`error tests/skipped ${TESTS}:3`],
    ],
    inverted: [{ [TESTS]: suite(JUMPS.replace("_eq", "_ne")) }, [`warning tests/weakened ${TESTS}:3`]],
  });
});

describe("a script that loads computed paths", () => {
  const menu = (line) => ({ "player.gd": `${PLAYER}\t${line}\n\treturn load(height)\n` });
  const change = { "foes/enemy.gd": ENEMY, [TESTS]: suite(JUMPS, "\n") };
  cases(BASE, {
    "may load a folder that it lists": [change, [], menu('DirAccess.get_files_at_folder("foes")')],
    "does not load one that is named like a global's node": [
      change,
      ["error wire/orphan-file foes/enemy.gd"],
      menu('Global.get_node("foes"); DirAccess.new()'),
    ],
  });
});
