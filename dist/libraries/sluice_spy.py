"""Makes pytest and unittest report each test to Sluice, and run only the files that its plan lists.

Python loads it at start-up, through a `sitecustomize` on its path. See `exec/spy/spy.ts`.
PYTEST_DONT_REWRITE
"""

import json
import os
import sys
import time
import unittest

PLUGIN = "sluice_spy"
call = {}


def begin(harness):
    """Records how the runner was started. A runner that a test starts in turn finds no plan."""
    env = dict(os.environ)
    if "SLUICE_PLAN" not in env:
        return
    with open(os.environ.pop("SLUICE_PLAN"), encoding="utf8") as file:
        call.update(json.load(file), harness=harness)
    call["out"] = os.path.join(call["out"], "%d-%d" % (time.time_ns(), os.getpid()))
    os.mkdir(call["out"])
    args = getattr(sys, "orig_argv", [sys.executable, *sys.argv])[1:]
    write("call", {"harness": harness, "program": sys.executable, "args": args, "cwd": os.getcwd(), "env": env})
    call["results"] = open(os.path.join(call["out"], "results"), "w", encoding="utf8", buffering=1)


def write(name, value):
    with open(os.path.join(call["out"], name), "w", encoding="utf8") as file:
        json.dump(value, file)


def report(path, names, status):
    call["results"].write(json.dumps({"path": path, "names": names, "status": status}) + "\n")


def is_wanted(path):
    return not call.get("only") or os.path.realpath(path) in call["only"]


class Reporter:
    def __init__(self, config):
        self.root = str(config.rootdir)

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            self.record(report)

    def pytest_collectreport(self, report):
        if report.failed:
            self.record(report)

    def record(self, result):
        place, bracket, parameters = result.nodeid.partition("[")
        path, *names = place.split("::")
        report(os.path.join(self.root, path), [*names, bracket + parameters] if bracket else names, result.outcome)

    def pytest_ignore_collect(self, collection_path):
        is_file = collection_path.is_file() and collection_path.name != "__init__.py"
        return True if is_file and not is_wanted(collection_path) else None


def pytest_load_initial_conftests(early_config):
    if not call:
        begin("pytest")
        call["config"] = early_config
    plugins = [name for name in os.environ.pop("PYTEST_PLUGINS", "").split(",") if name and name != PLUGIN]
    if plugins:
        os.environ["PYTEST_PLUGINS"] = ",".join(plugins)
    # A floor for coverage would fail every run of a few files.
    early_config.known_args_namespace.cov_source = []


pytest_load_initial_conftests.pytest_impl = {"tryfirst": True}


def pytest_configure(config):
    if "out" in call and call.pop("config", None) is config:
        config.option.maxfail = int(call["bail"])
        config.pluginmanager.register(Reporter(config))


def cases_of(suite):
    if not isinstance(suite, unittest.TestSuite):
        return [suite]
    return [case for item in suite for case in cases_of(item)]


def place_of(case):
    """Its file and names. A module that cannot be imported stands in the suite as a test of the loader's."""
    kind = type(case)
    if kind.__module__ == "unittest.loader":
        return case._testMethodName.replace(".", "/") + ".py", []
    if kind.__module__ == "doctest":
        return case._dt_test.filename or "", [case.id()]
    return getattr(sys.modules.get(kind.__module__), "__file__", ""), case.id().split(".")[-2:]


def status_of(case, result):
    def is_among(entries):
        # A subtest stands for its test, and a failed `setUpClass (module.Class)` for all that it sets up.
        ids = [getattr(test, "test_case", test).id() for test in entries]
        return any(case.id() == name or case.id().startswith(name.rpartition("(")[2][:-1] + ".") for name in ids)

    if is_among([test for test, _ in result.failures + result.errors] + result.unexpectedSuccesses):
        return "failed"
    return "skipped" if is_among(test for test, _ in result.skipped + result.expectedFailures) else "passed"


def install():
    run = unittest.TextTestRunner.run

    def run_and_report(runner, suite):
        if call or "SLUICE_PLAN" not in os.environ:
            return run(runner, suite)
        begin("unittest")
        cases = [case for case in cases_of(suite) if not place_of(case)[1] or is_wanted(place_of(case)[0])]
        runner.failfast = call["bail"]
        result = run(runner, unittest.TestSuite(cases) if call.get("only") else suite)
        for case in cases:
            report(*place_of(case), status_of(case, result))
        return result

    unittest.TextTestRunner.run = run_and_report
    plugins = os.environ.get("PYTEST_PLUGINS", "").split(",")
    if PLUGIN not in plugins:
        os.environ["PYTEST_PLUGINS"] = ",".join(name for name in [*plugins, PLUGIN] if name)
