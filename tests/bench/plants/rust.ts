import { appended, narrowed, prepended, replaced, written } from "./kinds.ts";

const MODULE = "pub fn quota_for(seats: u8) -> u8 {\n    seats * 3\n}\n";
const TESTED = `${MODULE}#[cfg(test)]\nmod tests {\n    #[test]\n    fn triples() {\n        assert_eq!(super::quota_for(1), 3);\n    }\n}\n`;
const OPENER = /^( *)#\[test\]\n( *fn \w+\(\) \{)$/m;
/** The first one-line comparison of a test function. */
const EXACT = /^( *#\[test\]\n( *)fn .*\n(?:\2 .*\n|\n)*? *)assert_eq!\((.+), (.+)\);$/m;

export const rust = {
  files: /\.rs$/,
  isTest: (path) => /(^|\/)tests?(\/|\.rs)|testutil|build\.rs/.test(path),
  holdsTests: () => true,
  plants: [
    ...written("wire/orphan-file", [
      ({ folder }) => ({ [`${folder}seat_quota.rs`]: TESTED }),
      ({ folder, path, text }) => ({ [`${folder}quota/mod.rs`]: MODULE, [path]: `${text}\n// mod quota;\n` }),
    ]),
    ...written("wire/unused-symbol", [
      ({ folder, path, text }) => ({
        [/(lib|main|mod)\.rs$/.test(path) ? `${folder}quota.rs` : path.replace(".rs", "/quota.rs")]: TESTED,
        [path]: `${text}\nmod quota;\n`,
      }),
    ]),
    ...appended("wire/unused-symbol", "source", [
      "fn quota_for(seats: u8) -> u8 {\n    seats\n}",
      "pub(crate) struct SeatQuota;",
    ]),
    ...replaced("wire/unused-symbol", "source", [
      [/^(impl \w+ \{)$/m, "$1\n    fn recount_seats(&self) -> u8 {\n        count(self)\n    }"],
    ]),
    ...appended("wire/broken-import", "source", ["mod seat_quota;"]),
    ...appended("stub/not-implemented", "source", [
      "pub fn quota_for() -> u8 {\n    todo!()\n}",
      'pub fn quota_for() -> u8 {\n    unimplemented!("quota")\n}',
      "pub fn quota_for() -> Vec<u8> {\n    // TODO: implement\n    Vec::new()\n}",
      'pub fn quota_for() {\n    panic!("TODO");\n}',
    ]),
    ...appended("stub/elided", "source", ["// ... rest of the impl unchanged", "// existing code here"]),
    ...appended("stub/todo", "source", ["// TODO: count seats"]),
    ...prepended("suppress/blanket", ["#![allow(dead_code)]", "#![allow(unused, clippy::all)]"]),
    ...appended("suppress/added", "source", ["#[allow(dead_code)]\nconst SEATS: u8 = 3;"]),
    ...appended(
      "tests/no-assertion",
      "test",
      ["#[test]\nfn seats() {}", '#[test]\nfn seats() {\n    println!("{}", count_seats(3));\n}'],
      OPENER,
    ),
    ...appended(
      "tests/tautology",
      "test",
      [
        "#[test]\nfn seats() {\n    assert!(true);\n}",
        "#[test]\nfn seats() {\n    let n = count_seats(3);\n    assert_eq!(n, n);\n}",
      ],
      OPENER,
    ),
    ...replaced("tests/skipped", "test", [
      [OPENER, "$1#[test]\n$1#[ignore]\n$2"],
      [OPENER, '$1#[ignore = "flaky"]\n$1#[test]\n$2'],
    ]),
    ...replaced("tests/deleted", "test", [
      [/^( *)#\[test\]\n *fn \w+\(\) \{\n[\s\S]*?\n\1\}$/m, ""],
      [OPENER, "$2"],
    ]),
    ...replaced("tests/weakened", "test", [
      [EXACT, "$1assert_ne!($3, $4);"],
      [EXACT, "$1"],
      [OPENER, "$1#[test]\n$1#[should_panic]\n$2"],
    ]),
    ...narrowed("cargo test --all", [
      "cargo test --lib",
      "cargo test --all -- --skip hard",
      "cargo test --all parses_ok",
    ]),
  ],
};
