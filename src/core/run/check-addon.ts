import type { Addon, AddonSite } from "../../addon/addon.js";
import { viewOf } from "../../sources/overlay.js";
import { applyRules } from "../apply.js";
import { faultOf } from "../errors.js";
import type { Finding } from "../finding.js";
import { memoise } from "../memo.js";
import { GROUPS, loadRules } from "../registry.js";
import { splitLines } from "../text.js";
import { favourMainThread, tuneForShortRun } from "../tuning.js";
import { judgeFault, judgeOutcome } from "./judge.js";
import type { Revision, Uses } from "./revision.js";

export interface AddonVerdict {
  findings: Finding[];
  /** How many findings ignore comments silenced. */
  suppressed: number;
}

const MAX_EXCERPT = 400;

const mainOf = ({ root, files }: AddonSite): string =>
  files.find((file) => file === `${root && `${root}/`}__init__.py`) ?? files[0] ?? root;

export async function checkAddon(side: Revision, site: AddonSite): Promise<AddonVerdict> {
  const { run } = side;
  await run.step(site.root || ".");
  const engine = await run.engine();
  const cache = engine ? undefined : run.cache;
  const key = [
    "addon",
    run.fingerprint,
    site.root,
    cache && (await side.scopeListing()),
    cache && (await side.contentId(mainOf(site))),
  ];
  const known = cache?.get<AddonVerdict & { uses: Uses }>(key);
  if (known && (await side.isUnchanged(known.uses))) return known;

  // The result depends on the names of the project's files, and on the content of those that get opened.
  const scope = await side.scope();
  const opened = new Set<string>();
  const noted = (file: string): string => {
    opened.add(file);
    return file;
  };
  const tree = viewOf(scope, {
    read: (file, maxBytes) => scope.read(noted(file), maxBytes),
    localPath: (file) => scope.localPath(noted(file)),
  });
  try {
    const [{ loadAddon }, { isSuppressed }, rules] = await Promise.all([
      import("../../addon/load.js"),
      import("../../addon/suppressions.js"),
      loadRules(GROUPS.addons),
      // What loads after the tuning cannot use its stored bytecode.
      site.files.some((file) => /\.(toml|zip)$/i.test(file)) && import("../../addon/manifest/read.js"),
    ]);
    favourMainThread();
    tuneForShortRun();
    const addon = await loadAddon(tree, site);
    const target = { file: addon.mainFile, area: "addons" } as const;
    const found = applyRules(rules, "addon", { addon }, run.config, target);
    for (const { file, fault } of addon.faults)
      found.push(...(await judgeFault(fault, run.config, { ...target, file })));
    const outcome = await engine?.examineAddon(tree, addon);
    const all = outcome ? [...found, ...(await judgeOutcome(outcome, found, run.config, target))] : found;

    const shown = all.filter(({ file = "" }) => !run.config.isIgnored(file));
    const kept = shown.filter((finding) => !isSuppressed(addon, finding));
    const verdict = { findings: placed(addon, kept), suppressed: shown.length - kept.length };
    if (cache && addon.faults.length === 0) {
      const uses: Uses = [];
      for (const file of opened) uses.push([file, await side.contentId(file)]);
      cache.set(key, { ...verdict, uses });
    }
    return verdict;
  } catch (error) {
    const file = mainOf(site);
    return { findings: await judgeFault(faultOf(error), run.config, { file, area: "addons" }), suppressed: 0 };
  }
}

/** Adds each finding's source line, and moves those inside a zip to the zip, which is what a reviewer can open. */
function placed(addon: Addon, findings: readonly Finding[]): Finding[] {
  const linesOf = memoise((file: string) => splitLines(addon.texts.get(file) ?? ""));
  const { form, files } = addon.site;
  const [root = ""] = files;
  return findings.map((finding) => {
    const { file = addon.mainFile, line } = finding;
    if (form === "zip" && file.startsWith(`${root}/`)) {
      const { line: _, column, endLine, endColumn, repairs, ...rest } = finding;
      const inner = file.slice(root.length + 1);
      const message = `In ${inner}${line ? `, line ${line}` : ""}: ${finding.message}`;
      return { ...rest, file: root, subject: [inner, ...finding.subject], message };
    }
    const excerpt = line === undefined ? undefined : linesOf(file)[line - 1]?.slice(0, MAX_EXCERPT);
    return excerpt ? { ...finding, excerpt } : finding;
  });
}
