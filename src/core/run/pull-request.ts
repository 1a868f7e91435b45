import { declaresBreaking } from "../../history/message.js";
import { isBlendFile } from "../../sources/tree.js";
import type { AllowEntry } from "../config/config.js";
import type { Finding } from "../finding.js";
import { familyOf, loadRules } from "../registry.js";
import type { Report } from "../report.js";
import type { PullRequest } from "../request.js";
import { Allowances } from "./allow.js";
import { checkHistory } from "./check-history.js";
import { compare } from "./compare.js";
import { checkChangedConfig, judgeStale, staleEntries } from "./config-findings.js";
import { findDependents, withMovedBlends } from "./dependents.js";
import { checkFiles, isSiteWanted, wellChecked } from "./files.js";
import { Revision } from "./revision.js";

/** Checks what a pull request touches and what depends on that, and answers for what it introduces. */
export async function checkPullRequest(head: Revision, pullRequest: PullRequest): Promise<Report> {
  const { run } = head;
  const { config, isWanted } = run;
  const { history } = pullRequest;
  const base = new Revision(pullRequest.base, run);
  const changes = withMovedBlends(pullRequest.changes);
  const present = new Set(changes.filter(({ status }) => status !== "removed").map(({ file }) => file));
  const gone = changes.flatMap(({ file, status, previous }) => previous ?? (status === "removed" ? file : []));
  const previous = new Map(changes.map(({ file, previous }) => [file, previous]));
  const inBase = (file: string): string => previous.get(file) ?? file;

  const touchedSites = await head.sitesTouching([...present, ...gone]);
  const sites = touchedSites.filter((site) => isSiteWanted(site, isWanted));
  const dependents = await findDependents(head, base, changes);
  // A metarig does not link its feature set, so any file may use a rig type that is gone.
  const lostRigType = await losesRigType(base, head, [...gone, ...present]);
  const candidates = lostRigType ? await head.tree.list() : [...present, ...dependents.files];
  const blends = candidates.filter((file) => isBlendFile(file) && isWanted(file)).sort();

  const found = await checkFiles(head, { blends, sites });
  const checked = wellChecked({ blends, sites }, found.findings);
  const { diffs, findings: ofDiffs } = changes.some(({ file }) => isBlendFile(file))
    ? await (await import("./diffs.js")).diffBlends(changes, {
        head,
        base,
        users: dependents.users,
        intended: declaresBreaking(history),
        unreadable: new Set(blends.filter((file) => !checked.has(file))),
      })
    : { diffs: [], findings: [] };
  const fresh = [
    ...(await checkHistory(history, config)),
    ...(await checkChangedConfig(head.tree, changes, config)),
    ...ofDiffs,
  ];

  const allowances = new Allowances(config.data.allow);
  const isUnlisted = ({ file = "" }: Finding): boolean => isWanted(file) && !lostRigType;
  const always = [...fresh, ...dependents.unknown.filter(isUnlisted)];
  const [keptAlways, kept] = [allowances.filter(always), allowances.filter(found.findings)];
  const rules = await loadRules(kept.map(({ rule }) => familyOf(rule)));
  const unchecked = new Set(rules.filter((rule) => rule.unchecked).map(({ id }) => id));
  const comparable = kept.filter(({ rule }) => !unchecked.has(rule));
  const coverage = { all: await head.tree.list(), checked };
  const stale = staleEntries(allowances, { ...coverage, complete: false, blenderRan: run.opened !== undefined });

  const mayBeAllowed = (file: string): boolean => stale.some((entry) => allowances.coversFile(entry, file));
  const doubtful = new Set([
    ...comparable.map(({ file = "" }) => inBase(file)),
    ...[...coverage.checked, ...gone].filter(mayBeAllowed),
  ]);
  const addons = sites.map(({ files }) => files.map(inBase));
  const before = await checkBase(base, doubtful, addons);
  const allowedBefore = new Allowances(stale);
  allowedBefore.filter(before);
  const wasUsed = (entry: AllowEntry): boolean => allowedBefore.used.has(entry);
  const { introduced, existing } = compare(comparable, before, { changes, diffs });

  return {
    findings: [
      ...keptAlways,
      ...kept.filter(({ rule }) => unchecked.has(rule)),
      ...introduced,
      ...(await judgeStale(stale.filter(wasUsed), config)),
    ],
    existing: [...existing, ...allowances.filter(dependents.damaged.filter(isUnlisted))],
    allowed: always.length - keptAlways.length + found.findings.length - kept.length + found.suppressed,
    checked: {
      blendFiles: blends,
      addons: sites.map(({ root }) => root || "."),
      commits: history.commits.length,
      ...(history.branch !== undefined && { branch: history.branch }),
      ...(history.title !== undefined && { title: true }),
    },
    diffs,
  };
}

async function losesRigType(base: Revision, head: Revision, changed: readonly string[]): Promise<boolean> {
  const defining = changed.filter((file) => /(^|\/)(rigs\/.*|__init__)\.py$|\.zip$/i.test(file));
  const before = await base.rigTypesOf(await base.sitesTouching(defining));
  const after = await head.rigTypesOf(await head.sitesTouching(defining));
  return before.some((type) => !after.includes(type));
}

/** The base is checked only where the answer depends on it: the doubtful files, and each add-on that holds one. */
async function checkBase(base: Revision, doubtful: ReadonlySet<string>, addons: string[][]): Promise<Finding[]> {
  const related = addons.filter((files) => files.some((file) => doubtful.has(file)));
  const { findings } = await checkFiles(base, {
    blends: (await base.tree.list()).filter((file) => isBlendFile(file) && doubtful.has(file)),
    sites: await base.sitesTouching([...doubtful, ...related.flat()].filter((file) => !isBlendFile(file))),
  });
  return findings;
}
