import type { Import } from "../../analysis/derived/model.ts";
import type { Framework } from "../../analysis/frameworks.ts";
import type { Project, Sources } from "../../analysis/project.ts";
import { flatMapAsync, groupBy } from "../../collections.ts";
import { once } from "../../memo.ts";
import { ancestorsOf, childOf, folderOf, nameOf, resolveInside } from "../../repo/paths.ts";

const CLASS_NAME = /^(?:@\w+\s+)*class_name\s+(\w+)/m;
/** The editor or the command line runs these. */
const RUNNABLE =
  /^(class_name\s+\w+\s+)?extends\s+(EditorScript|EditorScenePostImport|SceneTree|MainLoop)\b/m;
const GODOT: Framework = {
  name: "Godot",
  reflects: /\b(callv?|call_deferred|has_method|Callable|rpc)\(/,
  calls:
    /^_(init|static_init|ready|(enter|exit)_tree|(physics_)?process|(unhandled_|unhandled_key_|gui_|shortcut_)?input(_event)?|draw|notification|to_string|[gs]et|get_\w+|has_\w+|can_\w+|is_\w+|property_\w+|validate_property|drop_data|make_\w+|integrate_forces|pressed|toggled|run|initialize|finalize|iter_\w+|handles|edit|parse_\w+|forward_\w+|(en|dis)able_plugin|export_\w+|import|load|save|recognize\w*|update_\w+|process_custom_fx|mouse_(enter|exit)|tile_data_runtime_update|use_tile_data_runtime_update|setup_local_to_scene|shape_changed|structured_text_parser|compute_cost|estimate_cost)$/,
};

export function gdscriptProject(code: Sources): Partial<Project> {
  const { tree } = code;
  const rootOf = (path: string) =>
    ancestorsOf(path).find((folder) => tree.has(childOf(folder, "project.godot"))) ?? "";
  const classNameOf = async (path: string) => CLASS_NAME.exec((await tree.read(path)) ?? "")?.[1];
  const uidOf = async (path: string) => (await tree.read(`${path}.uid`))?.trim() || undefined;

  /** Scripts by the names that stand for them anywhere: `class:Name` and `uid://...`. */
  const globalNames = once(async () => {
    const named = await flatMapAsync(
      tree.paths.filter((path) => path.endsWith(".gd")),
      async (path) => {
        const [className, uid] = [await classNameOf(path), await uidOf(path)];
        return [className && `class:${className}`, uid].flatMap((name) => (name ? [{ name, path }] : []));
      },
    );
    return groupBy(named, ({ name }) => name);
  });

  function placeOf(from: string, specifier: string): string | undefined {
    if (specifier.startsWith("res://")) return resolveInside(rootOf(from), specifier.slice("res://".length));
    return specifier.includes(":") ? undefined : resolveInside(folderOf(from), specifier);
  }

  async function resolve(
    from: string,
    { specifier, kind }: Pick<Import, "specifier" | "kind">,
  ): Promise<string[]> {
    const place = placeOf(from, specifier);
    if (place === undefined) return (await globalNames()).get(specifier)?.map(({ path }) => path) ?? [];
    return kind === "pattern"
      ? tree.paths.filter((path) => path.startsWith(place.slice(0, -1)))
      : [place].filter(tree.has);
  }

  return {
    async standingOf(path) {
      if (RUNNABLE.test((await tree.read(path)) ?? "") || path.includes("script_templates/")) return "entry";
      // An add-on is written for other projects.
      if (/(^|\/)addons\//.test(path)) return "published";
      return undefined;
    },
    doubtAbout: async (path) =>
      (await classNameOf(path)) ? "its `class_name` lets the editor use it" : undefined,
    needlesOf: async (path) =>
      [nameOf(path), await classNameOf(path), await uidOf(path)].flatMap((needle) => needle ?? []),
    resolve,
    frameworksOf: async () => [GODOT],
    loaderHints: ['" %', '" +', "DirAccess", ".format("],
    async expectedPath(from, { specifier }) {
      const place = placeOf(from, specifier);
      // Add-ons are often installed apart, and the editor makes translations and imports.
      const isInstalled =
        place !== undefined &&
        /(^|\/)addons\//.test(place) &&
        !tree.hasFolder(place.replace(/(addons\/[^/]+).*/, "$1"));
      return isInstalled || /\.translation$|\.godot\//.test(specifier) ? undefined : place;
    },
    async isNamedBy(path, word, from) {
      const specifier = word.replace(/^\*/, "");
      return (
        /^(res|uid):\/\//.test(specifier) &&
        (await resolve(from, { specifier, kind: "possible" })).includes(path)
      );
    },
    isPublic: async (path, { name }) => /(^|\/)addons\//.test(path) && !name.startsWith("_"),
    wiring: {
      lack: "No scene, autoload or script uses this file",
      advice: "Attach it to a scene, make it an autoload, or preload it where it is needed",
    },
  };
}
