import { unique } from "../../collections.ts";
import { folderOf } from "../../repo/paths.ts";
import { checkEach, formatter } from "./formatting.ts";
import { type Tool, ToolFailure } from "./tool.ts";

const common = { install: "Install Go", files: /\.go$/, configs: [{ name: /^go\.mod$/ }] };
const OFFLINE = { GOPROXY: "off", GOTOOLCHAIN: "local" };
const NEEDS_DOWNLOAD =
  /GOPROXY=off|missing go\.sum entry|requires go >=|note: module requires Go|updates to go\.mod needed|invalid go version|unknown directive/;

const format = formatter(() => []);

export const gofmt: Tool = {
  ...common,
  name: "gofmt",
  title: "gofmt",
  program: "gofmt",
  fix: "Run `gofmt -w` on the file.",
  check: (session) => checkEach(format, session),
  checkText: format,
};

export const goVet: Tool = {
  ...common,
  name: "go-vet",
  title: "go vet",
  program: "go",
  fix: "Fix what `go vet` reports.",
  async check({ files, run }) {
    const diagnostics = [];
    // One package that does not build here must not hide the others.
    for (const folder of unique(files.map(folderOf))) {
      const outcome = await run(["vet", `./${folder}`], { env: OFFLINE });
      if (!outcome.failure || /build constraints exclude all/.test(outcome.output)) continue;
      const reports = [...outcome.output.matchAll(/^(?:vet: )?(\S.*?\.go):(\d+)(?::\d+)?: (.*)$/gm)];
      const isUnavailable = NEEDS_DOWNLOAD.test(outcome.output);
      if (isUnavailable || reports.length === 0) throw new ToolFailure(outcome, isUnavailable);
      diagnostics.push(
        ...reports.map(([, file = "", line, message = ""]) => ({ file, line: Number(line), message })),
      );
    }
    return diagnostics;
  },
};
