import { found } from "../errors.ts";
import { userShape } from "../shapes.ts";

const REPO = "/repos/{owner}/{repo}";
const READ = "contents:read";
const MAX_CONTENT_BYTES = 1024 * 1024;

const commitOf = (store, ref) => found(store.refs.get(`refs/heads/${ref}`) ?? (store.has(ref) && ref));
const refShape = ([ref, sha]) => ({ ref, object: { type: "commit", sha } });

function fileContents({ world, params, query }) {
  const stores = { app: world.store, ".github": world.ownerStore };
  const store = found(params.owner === world.owner && stores[params.repo]);
  const entries = store.tree(commitOf(store, query.ref ?? "main"), true);
  const { path, sha, size, type } = found(entries.find((entry) => entry.path === params.path));
  if (type === "tree") return store.tree(sha, false).map((entry) => ({ name: entry.path }));
  const content =
    size > MAX_CONTENT_BYTES
      ? { encoding: "none", content: "" }
      : { encoding: "base64", content: store.blob(sha).toString("base64") };
  return { type: "file", path, sha, size, ...content };
}

function comparison({ world: { store, limits }, params, page }) {
  const [base, head] = params.basehead.split("...").map((ref) => commitOf(store, ref));
  const mergeBase = store.mergeBase(base, head);
  const commits = store.commitsBetween(base, head);
  const forward = mergeBase === base ? "ahead" : "diverged";
  return {
    status: base === head ? "identical" : mergeBase === head ? "behind" : forward,
    merge_base_commit: { sha: mergeBase },
    total_commits: commits.length,
    commits: page(commits).map((sha) => ({ sha })),
    files: store.diff(mergeBase, head).slice(0, limits.compareFiles),
  };
}

function branchRules({ world, page }) {
  const checks = world.required.ruleset.map(({ context, app }) => ({ context, integration_id: app }));
  const rule = { type: "required_status_checks", parameters: { required_status_checks: checks } };
  return page(checks.length > 0 ? [rule] : []);
}

function branch({ world, params }) {
  found(world.tip(params.branch));
  const checks = world.required.protection.map(({ context, app = null }) => ({ context, app_id: app }));
  const required_status_checks = { checks, contexts: checks.map(({ context }) => context) };
  return {
    name: params.branch,
    commit: { sha: world.tip(params.branch) },
    protection: { required_status_checks },
  };
}

export const contentRoutes = [
  [`GET ${REPO}/rules/branches/{branch}`, "metadata:read", branchRules],
  [`GET ${REPO}/branches/{branch}`, READ, branch],
  [`GET ${REPO}/contents/{path}`, READ, fileContents],
  [`GET ${REPO}/compare/{basehead}`, READ, comparison],
  [
    `GET ${REPO}/git/ref/{ref}`,
    READ,
    ({ world, params }) =>
      refShape(found([...world.store.refs].find(([ref]) => ref === `refs/${params.ref}`))),
  ],
  [
    `GET ${REPO}/git/matching-refs/{ref}`,
    READ,
    ({ world, params }) =>
      [...world.store.refs].filter(([ref]) => ref.startsWith(`refs/${params.ref}`)).map(refShape),
  ],
  [
    `GET ${REPO}/git/trees/{tree_sha}`,
    READ,
    ({ world: { store, limits }, params, query }) => {
      const recursive = "recursive" in query;
      const tree = store.tree(commitOf(store, params.tree_sha), recursive);
      const truncated = recursive && tree.length > limits.treeEntries;
      return { sha: params.tree_sha, truncated, tree: truncated ? tree.slice(0, limits.treeEntries) : tree };
    },
  ],
  [
    `GET ${REPO}/git/blobs/{file_sha}`,
    READ,
    ({ world: { store }, params: { file_sha: sha } }) => {
      const bytes = store.blob(found(store.has(sha) && sha));
      return { sha, size: bytes.length, encoding: "base64", content: bytes.toString("base64") };
    },
  ],
  [
    `GET ${REPO}/activity`,
    READ,
    ({ world, params, query, page }) =>
      page(
        world.activity
          .filter(
            ({ repository, ref }) => repository === `${params.owner}/${params.repo}` && ref === query.ref,
          )
          .map(({ by, repository: _, ...activity }) => ({ ...activity, actor: userShape(by) })),
      ),
  ],
];
