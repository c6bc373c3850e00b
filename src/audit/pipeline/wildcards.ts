const WILDCARD =
  /\[[^[\]/]*\]|\{+[^{}/]*\}+|<[^<>/]*>|\*+|YYYY(?:-?MM(?:-?DD)?)?|(?<![A-Za-z])NN+(?![A-Za-z])/g;

export function hasWildcard(path: string): boolean {
  return shapeOf(path).includes("*");
}

/** The path with each wildcard as one `*`, so that `[slug]` and `{name}` compare equal. */
export function shapeOf(path: string): string {
  return path.normalize().replace(WILDCARD, "*");
}

/** Whether two paths can name the same file, or one is a folder that holds the other. */
export function mayOverlap(a: string, b: string): boolean {
  const [short = [], long = []] = [a, b]
    .map((path) => shapeOf(path).split("/"))
    .sort((x, y) => x.length - y.length || Number(y.at(-1) === "") - Number(x.at(-1) === ""));
  const isOpen = short.at(-1) === "" || short.at(-1) === "*";
  if (!isOpen && short.length !== long.length) return false;
  return short.every(
    (name, index) => name === "" || fits(name, long[index] ?? "") || fits(long[index] ?? "", name),
  );
}

/** Matches piece by piece: a regular expression with many wildcards could take very long. */
function fits(pattern: string, name: string): boolean {
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop();
  if (last === undefined) return pattern === name;
  if (!name.startsWith(first)) return false;
  let position = first.length;
  for (const piece of rest) {
    position = name.indexOf(piece, position);
    if (position < 0) return false;
    position += piece.length;
  }
  return name.slice(position).endsWith(last);
}
