import { collect, unique } from "../../collections.ts";
import { childOf, folderOf, nameOf } from "../../repo/paths.ts";
import { jsonLines, stringOf } from "../../text/json.ts";
import type { Harness, TestResult, TestRunner } from "../language.ts";

const STATUSES: Record<string, TestResult["status"]> = { pass: "passed", fail: "failed", skip: "skipped" };

const goTest: Harness = {
  name: "go test",
  startedBy: { program: "go", verb: "test" },
  drop: { flags: "--?(json|cover|failfast)", valued: "--?(count|vet|coverprofile|covermode|coverpkg)" },
  options: (bail) => ["-json", "-count=1", "-vet=off", ...(bail ? ["-failfast"] : [])],
  narrow: (args, files) =>
    args.flatMap((word, index) => {
      if (word === "test" && index === args.indexOf("test"))
        return [word, ...unique(files.map((file) => `./${folderOf(file)}`))];
      const isPackage =
        /^(\.|[\w.-]+\.\w+\/)/.test(word) && !/^--?(o|exec|\w*profile|modfile)$/.test(args[index - 1] ?? "");
      return isPackage ? [] : word;
    }),
  readable: (output) => output.replace(/^\{.*\n?/gm, (line) => stringOf(jsonLines(line)[0]?.Output)),
  async read({ output, tree }) {
    const modules = await collect(
      tree.paths.filter((path) => nameOf(path) === "go.mod"),
      async (path) => ({
        folder: folderOf(path),
        name: /^module\s+"?([^\s"]+)/m.exec((await tree.peek(path)) ?? "")?.[1] ?? "",
      }),
    );
    modules.sort((a, b) => b.name.length - a.name.length);
    const folderOfPackage = (name: string) => {
      const module = modules.find((candidate) => `${name}/`.startsWith(`${candidate.name}/`));
      return module && childOf(module.folder, name.slice(module.name.length + 1)).replace(/\/$/, "");
    };
    // Before Go 1.24, a package that does not build is named in plain text.
    const unbuilt = [...output.matchAll(/^FAIL\t(\S+) \[(?:build|setup) failed\]/gm)];
    const events = [
      ...jsonLines(output),
      ...unbuilt.map(([, Package]) => ({ Package, Action: "fail", Test: "" })),
    ];
    const failing = new Set(
      events.flatMap(({ Action, Package, Test }) => (Action === "fail" && Test ? [Package] : [])),
    );
    return events.flatMap(({ Action, Package, Test }) => {
      const status = STATUSES[stringOf(Action)];
      return status && (Test || (status === "failed" && !failing.has(Package)))
        ? {
            path: folderOfPackage(stringOf(Package)),
            names: stringOf(Test).split("/").filter(Boolean),
            status,
          }
        : [];
    });
  },
};

export const runner: TestRunner = {
  manifests: ["go.mod"],
  commandFor({ file, name }) {
    const titles = file.tests().flatMap(({ suites, title }) => (suites.length === 0 ? title : []));
    const args = ["test", "-v", "-run", `^(${titles.join("|")})$`, `./${folderOf(name)}`];
    return { program: "go", args, env: { GOPROXY: "off", GOTOOLCHAIN: "local" } };
  },
  emptying({ fact }) {
    const result = fact.get("type");
    const types = result?.text.startsWith("(")
      ? result.children.flatMap((item) =>
          Array(Math.max(1, item.all("name").length)).fill(item.textOf("type")),
        )
      : [result?.text].filter(Boolean);
    // `*new(T)` is the zero value of any type.
    const values = types.map((type) => `*new(${type})`).join(", ");
    return [{ at: (fact.get("body")?.start ?? 0) + 1, text: `if true { return ${values} };` }];
  },
  harnesses: [goTest],
  setUpFiles: /(^|\/)go\.work$/,
  probe: ({ id, file }) => `sluiceOnce${id}.Do(func() { sluiceOS.WriteFile(${file}, nil, 0600) })`,
  probeSupport(file, marks) {
    const clause = file.root.children.find(({ text }) => text.startsWith("package"));
    return [
      { at: clause?.end ?? 0, text: '; import sluiceOS "os"; import sluiceSync "sync"' },
      {
        at: file.text.length,
        text: `\nvar ${marks.map(({ id }) => `sluiceOnce${id}`).join(", ")} sluiceSync.Once\n`,
      },
    ];
  },
  words: { never: "false &&", nothing: "" },
};
