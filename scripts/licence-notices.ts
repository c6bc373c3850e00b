import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** The packages that ship the compiled grammars leave out their authors' notices. */
const GRAMMAR_NOTICE = `The tree-sitter grammars (MIT, on the terms given for web-tree-sitter in this file)

tree-sitter-gdscript: Copyright (c) 2016 Max Brunsfeld
tree-sitter-go: Copyright (c) 2014 Max Brunsfeld
tree-sitter-python: Copyright (c) 2016 Max Brunsfeld
tree-sitter-rust: Copyright (c) 2017 Maxim Sokolov
tree-sitter-typescript, tree-sitter-tsx: Copyright (c) 2017 Max Brunsfeld`;

/** The licence of every package that one of the given files belongs to. */
export function licenceNotices(files: string[]): string {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []));
  const notices = new Set([GRAMMAR_NOTICE, ...[...folders].map(noticeOf)]);
  return `${[...notices].sort().join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r\n", "\n").trim());
  return [`${name} ${version} (${license ?? "see below"})`, ...texts].join("\n\n");
}
