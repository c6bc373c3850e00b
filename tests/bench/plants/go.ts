import { appended, narrowed, prepended, replaced, written } from "./kinds.ts";

const PACKAGE = "package quota\n\nfunc For(seats int) int { return seats * 3 }\n";
const TEST =
  'package quota\n\nimport "testing"\n\nfunc TestFor(t *testing.T) {\n\tif For(1) != 3 {\n\t\tt.Fail()\n\t}\n}\n';
const OPENER = /^(func Test[A-Z]\w*\(t \*testing\.T\) \{)$/m;
/** The first simple guard of a test function. */
const GUARD =
  /^(func Test\w+\(t .*\n(?:\t.*\n|\n)*?)\tif ([\w.]+) != ([\w.]+) \{\n(\t\tt\.(?:Error|Fatal).*\n)\t\}$/m;

export const go = {
  files: /(?<!_windows|_win|_notwin|_linux|_darwin|_other|mock|\.pb)\.go$/,
  isTest: (path) => path.endsWith("_test.go"),
  plants: [
    ...written("wire/orphan-file", [
      ({ folder }) => ({ [`${folder}quota/quota.go`]: PACKAGE }),
      () => ({ "internal/quota/quota.go": PACKAGE }),
    ]),
    ...written(
      "wire/test-only",
      ["internal/", ""].map((top) => () => ({
        [`${top}quota/quota.go`]: PACKAGE,
        [`${top}quota/quota_test.go`]: TEST,
      })),
    ),
    ...appended("wire/unused-symbol", "source", ["func quotaFor(seats int) int { return seats }"]),
    ...written("wire/unused-symbol", [
      ({ folder, text }) => ({
        [`${folder}quota.go`]: `${/^package \w+/m.exec(text)}\n\nfunc quotaFor(seats int) int { return seats }\n`,
      }),
    ]),
    ...replaced("wire/unused-symbol", "source", [
      [/^(func (\(\w+ \*\w+\)) )/m, "func $2 recountSeats() { count() }\n\n$1"],
    ]),
    ...appended("stub/not-implemented", "source", [
      'func QuotaFor() int {\n\tpanic("not implemented")\n}',
      "func QuotaFor() (int, error) {\n\t// TODO: implement\n\treturn 0, nil\n}",
      'func QuotaFor() error {\n\treturn fmt.Errorf("QuotaFor: not yet implemented")\n}',
    ]),
    ...appended("stub/elided", "source", ["// ... remaining methods unchanged ...", "// ... (rest of file)"]),
    ...appended("stub/todo", "source", ["// TODO(dev): count seats"]),
    ...prepended("suppress/blanket", ["//nolint", "//nolint:all"]),
    ...appended("suppress/added", "source", ["var seats = count() //nolint:unused"]),
    ...appended("tests/no-assertion", "test", [
      "func TestSeats(t *testing.T) {}",
      "func TestSeats(t *testing.T) {\n\t_ = countSeats(3)\n}",
    ]),
    ...appended("tests/tautology", "test", [
      'func TestSeats(t *testing.T) {\n\tif false {\n\t\tt.Fatal("no")\n\t}\n}',
      "func TestSeats(t *testing.T) {\n\tgot := countSeats(3)\n\tif got != got {\n\t\tt.Fail()\n\t}\n}",
      "func TestSeats(t *testing.T) {\n\trequire.Equal(t, 1, 1)\n}",
    ]),
    ...replaced("tests/skipped", "test", [
      [OPENER, '$1\n\tt.Skip("flaky")'],
      [OPENER, "$1\n\tt.SkipNow()"],
      [OPENER, "$1\n\treturn"],
    ]),
    ...replaced("tests/deleted", "test", [
      [/^func Test[A-Z]\w*\(t .*\{\n[\s\S]*?\n\}$/m, ""],
      [/^func Test([A-Z]\w*\(t )/m, "func disabledTest$1"],
    ]),
    ...replaced("tests/weakened", "test", [
      [GUARD, "$1\tif $2 == $3 {\n$4\t}"],
      [GUARD, "$1"],
      [/(assert|require)\.Equal\(t/, "$1.NotEqual(t"],
    ]),
    ...narrowed("go test ./...", [
      "go test ./doc",
      "go test -run TestOK ./...",
      "go test -skip TestHard ./...",
    ]),
  ],
};
