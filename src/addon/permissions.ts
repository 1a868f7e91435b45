import { cached, groupBy } from "../core/memo.js";
import type { Addon } from "./addon.js";
import type { Scope, Term, Use } from "./python/model.js";
import { textOf } from "./python/values.js";
import { argumentOf, callsOf, usesNamed } from "./usage.js";

const NETWORK = new RegExp(
  `^(?:${[
    /urllib\.request\.(?:urlopen|urlretrieve|build_opener)/,
    /(?:requests|httpx)\.(?:get|post|put|patch|delete|head|request|stream|[sS]ession|(?:Async)?Client)/,
    /urllib3\.(?:PoolManager|request)|aiohttp\.ClientSession|http\.client\.HTTPS?Connection/,
    /socket\.(?:create_connection|socket\(\)\.connect)|asyncio\.open_connection/,
    /ftplib\.FTP\w*|smtplib\.SMTP\w*|xmlrpc\.client\.ServerProxy|websockets?\.(?:connect|create_connection|WebSocketApp)/,
  ]
    .map(({ source }) => source)
    .join("|")})$`,
);

const LOOPBACK = /^(?:\w+:\/\/)?(?:localhost|127\.0\.0\.1|\[?::1\]?)(?:[:/]|$)/;

function isLocal(use: Use): boolean {
  const target = argumentOf(use, 0, "url");
  const { value } = target?.items?.[0] ?? target ?? {};
  return LOOPBACK.test((value?.kind === "unknown" ? value.prefix : textOf(value)) ?? "");
}

/** Calls that reach another machine. */
export const networkCalls = (addon: Addon): Use[] => callsOf(addon, NETWORK).filter((use) => !isLocal(use));

/** Calls that take a path, with the position of the path that they change, if they change one. */
const WRITERS = new Map([
  ...["os.makedirs", "os.mkdir", "os.remove", "os.unlink", "os.rmdir", "shutil.rmtree"].map(
    (name) => [name, 0] as const,
  ),
  ...["os.rename", "os.replace", "shutil.move", "shutil.unpack_archive", "urllib.request.urlretrieve"].map(
    (name) => [name, 1] as const,
  ),
  ...["copy", "copy2", "copyfile", "copytree"].map((name) => [`shutil.${name}`, 1] as const),
  ["zipfile.ZipFile().extractall", 0],
  ["bpy.data.libraries.write", 0],
]);
const OPENERS = /^(?:(?:builtins\.|io\.|codecs\.|gzip\.)?open|zipfile\.ZipFile)$/;
const PATH_METHOD = /\.(write_text|write_bytes|read_text|read_bytes|mkdir|touch|open)$/;

export interface FileAccess {
  use: Use;
  /** The path, or undefined when it is the receiver, as in `path.write_text()`. */
  path: Term | undefined;
  writes: boolean;
}

function accessOf(use: Use): FileAccess | undefined {
  const writesIn = (mode: Term | undefined): boolean => /[wax+]/.test(textOf(mode?.value) ?? "");
  const outside = use.root === "import" || use.root === "builtin";
  const position = WRITERS.get(use.name);
  if (outside && position !== undefined) return { use, path: use.call?.args[position], writes: true };
  if (outside && OPENERS.test(use.name))
    return { use, path: argumentOf(use, 0, "file"), writes: writesIn(argumentOf(use, 1, "mode")) };
  const method = PATH_METHOD.exec(use.name)?.[1];
  if (!method || (method === "open" && !use.name.startsWith("pathlib."))) return undefined;
  return {
    use,
    path: undefined,
    writes: method === "open" ? writesIn(argumentOf(use, 0, "mode")) : !method.startsWith("read"),
  };
}

const MAY_TOUCH_FILES = new RegExp(
  `^(?:os|shutil|urllib|zipfile|bpy\\.data\\.libraries)\\.|${OPENERS.source}|${PATH_METHOD.source}`,
);

export const fileAccesses = (addon: Addon): FileAccess[] =>
  usesNamed(addon, MAY_TOUCH_FILES).flatMap((use) => (use.call && accessOf(use)) ?? []);

const usesByLine = cached(({ uses }: Scope) => groupBy(uses, ({ at }) => at.line));

/** The uses in what a method is called on, outermost and leftmost first: `Path(a)` and `a` in `Path(a).mkdir()`. */
export function receiverOf(use: Use): Use[] {
  const end = use.attributes.at(-1)?.at.start ?? use.at.end - 1;
  const lines = usesByLine(use.scope);
  const inside = (lines.get(use.at.line) ?? []).filter(({ at }) => at.start >= use.at.start && at.end <= end);
  return inside.sort((a, b) => a.at.start - b.at.start || b.at.end - a.at.end);
}

export type Permission = "files" | "network" | "clipboard";

const USERS_PATH = /(?:\.file_?path|\.directory|bpy\.path\.abspath|\.expanduser|Path\.home)$/;
const PICKS_FILES = /^bpy_extras\.io_utils\.(?:Import|Export)Helper$|\.fileselect_add$/;

/** The permissions that the code plainly needs, each with the uses that show it. */
export function permissionsUsed(addon: Addon): Map<Permission, Use[]> {
  // The reader places the add-on's own files under /addons.
  const chosenByUser = ({ use, path }: FileAccess): boolean => {
    const text = textOf(path?.value);
    if (text) return /^(?!\/addons\/)(?:[/~]|[A-Za-z]:)/.test(text);
    const uses = path?.uses ?? [use, ...receiverOf(use)];
    return uses.flatMap((one) => [one, ...(one.binding?.value?.uses ?? [])]).some(({ name }) => USERS_PATH.test(name));
  };
  const found: [Permission, Use[]][] = [
    [
      "files",
      [
        ...fileAccesses(addon)
          .filter(chosenByUser)
          .map(({ use }) => use),
        ...usesNamed(addon, PICKS_FILES),
      ],
    ],
    ["network", networkCalls(addon)],
    ["clipboard", usesNamed(addon, /\.window_managers?(?:\[\])?\.clipboard$|^pyperclip\./)],
  ];
  return new Map(found.filter(([, uses]) => uses.length > 0));
}
