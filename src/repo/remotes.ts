import type { Git } from "./git.ts";

/** A repository on a host such as GitHub. */
export interface Remote {
  /** Its name in git, such as `origin`. */
  remote: string;
  host: string;
  owner: string;
  name: string;
}

const ADDRESS =
  /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?([^:/]+)(?::\d+(?=\/.+\/))?[:/]\/?([\w.-]+)\/([\w.-]+?)(?:\.git)?\/?$/i;

export async function remotesOf(git: Git): Promise<Remote[]> {
  const lines = ((await git.ask(["remote", "--verbose"])) ?? "").split("\n");
  return lines.flatMap((line) => {
    const [, remote = "", url = ""] = /^(\S+)\t(\S*:\S+) \(fetch\)/.exec(line) ?? [];
    const [, host, owner, name] = ADDRESS.exec(url) ?? [];
    return host && owner && name ? { remote, host: host.toLowerCase(), owner, name } : [];
  });
}
