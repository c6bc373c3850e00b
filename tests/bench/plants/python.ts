import { appended, narrowed, prepended, replaced, written } from "./kinds.ts";

const MODULE = "def quota_for(plan):\n    return plan.seats * 3\n";
const OPENER = /^( *)(def test_\w+\(.*\).*:)$/m;
const EXACT = /^( +)assert ([^\n,]+) == ([^\n,]*[^\n,([{])$/m;
const CASE = /^( +)self\.assertEqual\((.+), (\w+)\)$/m;
const HAS_TESTS = /^def test_/m;
const dotted = (folder) => folder.replace(/^src\//, "").replaceAll("/", ".");

export const python = {
  files: /\.py$/,
  isTest: (path) => /(^|\/)(tests?\/|test_|tests\.py)/.test(path),
  plants: [
    ...written("wire/orphan-file", [
      ({ folder }) => ({ [`${folder}seat_quota.py`]: MODULE }),
      ({ folder, path, text }) => ({
        [`${folder}_quota.py`]: MODULE,
        [path]: `${text}\n# from ._quota import quota_for\n`,
      }),
      ({ folder }) => ({
        [`${folder}_seats.py`]: "from . import _limits\n",
        [`${folder}_limits.py`]: `from . import _seats\n${MODULE}`,
      }),
    ]),
    ...written("wire/test-only", [
      ({ folder }) => ({
        [`${folder}_quota.py`]: MODULE,
        "tests/test_quota.py": `from ${dotted(folder)}_quota import quota_for\ndef test_quota():\n    assert quota_for(PLAN) == 3\n`,
      }),
    ]),
    ...appended("wire/unused-symbol", "source", ["def _quota_for(plan):\n    return plan.seats"]),
    ...replaced("wire/unused-symbol", "source", [
      [/^( {4}def __init__\()/m, "    def _recount_seats(self):\n        return self.seats\n\n$1"],
    ]),
    ...appended("wire/broken-import", "source", ["from .seat_quota import quota_for"]),
    ...appended("stub/not-implemented", "source", [
      "def quota_for(plan):\n    raise NotImplementedError()",
      'async def quota_for(plan):\n    """Seats in a plan."""\n    # TODO: implement\n    return None',
      'class Quota:\n    def seats(self):\n        raise RuntimeError("not implemented yet")',
      "def quota_for(plan):\n    ...  # TODO",
    ]),
    ...appended("stub/elided", "source", [
      "# ... existing code ...",
      "# Rest of the file stays the same",
      "<<<<<<< HEAD\nrun(1)\n=======\nrun(2)\n>>>>>>> work",
    ]),
    ...appended("stub/todo", "source", ["# TODO: count seats"]),
    ...prepended("suppress/blanket", ["# ruff: noqa", "# mypy: ignore-errors", "# type: ignore"]),
    ...appended("suppress/added", "source", ["\nseats = count()  # type: ignore"]),
    ...appended(
      "tests/no-assertion",
      "test",
      ["def test_seats():\n    pass", "def test_seats():\n    seats = count_seats(3)\n    print(seats)"],
      HAS_TESTS,
    ),
    ...appended(
      "tests/tautology",
      "test",
      [
        "def test_seats():\n    assert 1 == 1",
        "def test_seats():\n    seats = count_seats(3)\n    assert seats == seats",
      ],
      HAS_TESTS,
    ),
    ...replaced("tests/skipped", "test", [
      [OPENER, "$1@pytest.mark.skip\n$1$2"],
      [OPENER, '$1@unittest.skip("flaky")\n$1$2'],
      [OPENER, '$1$2\n$1    pytest.xfail("later")'],
    ]),
    ...replaced("tests/deleted", "test", [[/^( *)def test_\w+\(.*\n(\1 .*\n|\n)+/m, ""]]),
    ...replaced("tests/weakened", "test", [
      [EXACT, "$1assert $2 != $3"],
      [EXACT, "$1assert $2 is not None"],
      [EXACT, "$1try:\n$1    assert $2 == $3\n$1except Exception:\n$1    pass"],
      [EXACT, "$1pass"],
      [CASE, "$1self.assertNotEqual($2, $3)"],
    ]),
    ...narrowed("pytest", [
      "pytest tests/test_ok.py",
      "pytest --deselect tests/test_hard.py::test_a",
      "pytest -k ok",
    ]),
  ],
};
