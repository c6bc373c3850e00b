import { nameOf, withoutExtension } from "../../repo/paths.ts";
import type { Harness, TestResult, TestRunner } from "../language.ts";

const STATUSES: Record<string, TestResult["status"]> = { ok: "passed", FAILED: "failed", ignored: "skipped" };
const LINE =
  /^\s+(?:Running (?:unittests )?|Doc-tests )(?<target>\S+)|^test (?<name>.+?)(?: - should panic)? \.\.\. (?<word>ok|FAILED|ignored)/gm;

/** Stable Rust has no reporter but its text. */
const cargoTest: Harness = {
  name: "cargo test",
  startedBy: { program: "cargo", verb: "test" },
  drop: { flags: "-q|--(quiet|no-fail-fast|no-?capture)", valued: "--color" },
  options: (bail) => ["--color=never", ...(bail ? [] : ["--no-fail-fast"])],
  read({ output }) {
    let target = "";
    return [...output.matchAll(LINE)].flatMap(({ groups = {} }) => {
      target = groups.target ?? target;
      const status = STATUSES[groups.word ?? ""];
      // A documentation test is named with its line, which any edit moves.
      return status
        ? { names: [target, ...(groups.name ?? "").replace(/ \(line \d+\)/, "").split("::")], status }
        : [];
    });
  },
};

export const runner: TestRunner = {
  manifests: ["Cargo.toml"],
  commandFor({ file, name }) {
    const module = withoutExtension(name)
      .replace(/^(src\/bin\/[^/]+|src|tests\/[^/]+)\/?/, "")
      .replace(/(^|\/)(mod|lib|main)$/, "");
    const titles = file
      .tests()
      .map(({ suites, title }) => [...module.split("/"), ...suites, title].filter(Boolean).join("::"));
    const target = /^tests\/[^/]+\.rs$/.test(name) ? ["--test", withoutExtension(nameOf(name))] : ["--tests"];
    return { program: "cargo", args: ["test", "--offline", ...target, "--", "--exact", ...titles] };
  },
  emptying({ fact }) {
    const type = fact.textOf("type");
    const value = /^[\w:]*Result\b/.test(type) ? "Ok(Default::default())" : "Default::default()";
    return [
      { at: (fact.get("body")?.start ?? 0) + 1, text: `if true { return ${type === "" ? "" : value}; }` },
    ];
  },
  harnesses: [cargoTest],
  setUpFiles: /(^|\/)\.cargo\/config(\.toml)?$/,
  probe({ file }, statement) {
    const [routine] = [...statement.ancestors()].filter(({ kind }) => kind === "function");
    return /^[^(]*\bconst\s/.test(routine?.text ?? "const ")
      ? undefined
      : `#[allow(warnings)] { extern crate std; static ONCE: std::sync::Once = std::sync::Once::new(); ONCE.call_once(|| { let _ = std::fs::write(${file}, ""); }); }`;
  },
  words: { never: "false &&", nothing: "()" },
};
