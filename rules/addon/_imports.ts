import type { Addon } from "../../src/addon/addon.js";
import { apiSet } from "../../src/addon/api/tables.js";
import { wheelsOf } from "../../src/addon/manifest/wheels.js";
import type { Import, Use } from "../../src/addon/python/model.js";
import { catches, importsWhere } from "../../src/addon/usage.js";
import { isLegacyBranch } from "./_extension.js";

/** What Blender's Python has besides the standard library. */
const IN_BLENDER = new RegExp(
  `^(?:_.*|bpy.*|bl_.*|${`addon_utils animsys_refactor aud bgl blf bmesh console_python cycles freestyle gpu gpu_extras idprop imbuf
  keyingsets_builtins keyingsets_utils mathutils nodeitems_builtins nodeitems_utils rna_\\w+ io_(?:anim|curve|mesh|scene)_\\w+
  node_wrangler pose_library rigify numpy requests urllib3 certifi idna charset_normalizer zstandard Cython cython pip
  setuptools pkg_resources autopep8 pycodestyle toml attr attrs cattrs fastjsonschema typing_extensions pxr MaterialX
  OpenImageIO PyOpenColorIO openvdb pyopenvdb oslquery`.replace(/\s+/g, "|")})$`,
);

export const topOf = ({ module }: Import): string => module.split(".")[0] ?? "";

const ADDS_TO_SEARCH =
  /^(?:sys\.(?:path|meta_path)\.(?:append|insert|extend)|site\.addsitedir|sys\.modules\.(?:update|setdefault))$/;

/** The names that `changesSearchPath` can hold for. */
export const SEARCH_PATH = /^(?:sys|site)\./;

export const changesSearchPath = ({ name, call, access }: Use): boolean =>
  (call !== undefined && ADDS_TO_SEARCH.test(name)) ||
  (access === "write" && /^sys\.(?:path|modules)(?:\[\])?$/.test(name));

/** Absolute imports, with no way out, of something that neither Blender nor a listed wheel evidently provides. */
export function unprovidedImports(addon: Addon): Import[] {
  if (addon.python.matching(SEARCH_PATH).some(changesSearchPath)) return [];
  const wheels = new Set(addon.manifest ? wheelsOf(addon.manifest).map(({ name }) => name.replaceAll("-", "_")) : []);
  return importsWhere(addon, (item) => {
    const top = topOf(item);
    if (item.level > 0 || apiSet("stdlib").has(top) || IN_BLENDER.test(top) || wheels.has(top.toLowerCase()))
      return false;
    return !catches(item.guards, "ImportError", "ModuleNotFoundError") && !isLegacyBranch(item.guards);
  });
}
