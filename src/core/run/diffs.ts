import type { FileDiff } from "../../diff/change.js";
import { addConsequences } from "../../diff/consequences.js";
import { diffScenes } from "../../diff/diff.js";
import type { Linked } from "../../scene/links.js";
import type { Scene } from "../../scene/scene.js";
import { type FileChange, isBlendFile } from "../../sources/tree.js";
import { applyRules } from "../apply.js";
import { faultOf } from "../errors.js";
import type { Finding } from "../finding.js";
import { familyOf, loadRules } from "../registry.js";
import { emptyReport, type Report } from "../report.js";
import type { CheckRequest } from "../request.js";
import { type Dependents, findDependents, usersOf, withMovedBlends } from "./dependents.js";
import { judgeFault } from "./judge.js";
import { Revision } from "./revision.js";
import { Run } from "./state.js";

/** What stands for the side on which a file does not exist. */
function emptyScene(version: Scene["version"]): Scene {
  const lists = { stages: [], libraries: [], ids: [], objects: [], armatures: [], meshes: [], curves: [] };
  return {
    version,
    ...lists,
    shapeKeys: [],
    actions: [],
    texts: [],
    collections: [],
    nodeGroups: [],
    legacyAnimation: false,
  };
}

export interface DiffRequest {
  head: Revision;
  base: Revision;
  users: Dependents["users"];
  intended: boolean;
  /** The files whose fault is reported already. */
  unreadable: ReadonlySet<string>;
}

/** What changed in one .blend file, and what the `diff` rules say of it. */
async function diffBlend(
  { file, status, previous }: FileChange,
  { head, base, users, intended, unreadable }: DiffRequest,
): Promise<{ diff?: FileDiff; findings: Finding[] }> {
  const { config } = head.run;
  const target = { file, area: "rigs" } as const;
  const named = { file, status, ...(previous !== undefined && { previous }) };
  // The files that linked a removed one are checked, and say what they lose.
  if (status === "removed") return { diff: { ...named, changes: [] }, findings: [] };
  let after: Linked;
  try {
    after = await head.scenes.link(file);
  } catch (error) {
    // A diff reads parts that no rule does, so the check may not have met this fault.
    return { findings: unreadable.has(file) ? [] : await judgeFault(faultOf(error), config, target) };
  }
  const rules = await loadRules(["diff"]);

  let before = emptyScene(after.scene.version);
  try {
    if (status !== "added") before = await base.scenes.read(previous ?? file);
  } catch (error) {
    const fault = faultOf(error);
    // Replacing a damaged file is a repair, and has nothing to be compared with.
    if (fault.cause !== "lfs-pointer" && fault.cause !== "unreadable") return { findings: [] };
    const message = `The base's version cannot be read, so what changed is unknown. ${fault.message}`;
    // The head is checked in full, so this weighs what the comparison could have found.
    const grave = rules.some((rule) => config.forFile(file).resolve(rule).level === "error");
    const findings = await judgeFault({ ...fault, message }, config, target);
    return { findings: findings.map((finding) => ({ ...finding, severity: grave ? "error" : "warning" })) };
  }

  let changes = diffScenes(before, after.scene);
  if (changes.some(({ kind }) => /-(removed|renamed)$/.test(kind))) {
    const dependents: Linked[] = [];
    for (const user of [...usersOf([file], users)].sort()) {
      const linked = await head.scenes.tryLink(user);
      if (linked) dependents.push(linked);
    }
    changes = addConsequences(changes, after, dependents);
  }
  const diff = { ...named, changes };
  try {
    return {
      diff,
      findings: applyRules(rules, "diff", { before, after: after.scene, changes, intended }, config, target),
    };
  } catch (error) {
    return { diff, findings: await judgeFault(faultOf(error), config, target) };
  }
}

export async function diffBlends(
  changes: readonly FileChange[],
  request: DiffRequest,
): Promise<Pick<Report, "diffs" | "findings">> {
  const { run } = request.head;
  const results = [];
  for (const change of changes.filter(({ file }) => isBlendFile(file) && run.isWanted(file))) {
    await run.step(change.file, { counts: false });
    results.push(await diffBlend(change, request));
  }
  return { diffs: results.flatMap(({ diff }) => diff ?? []), findings: results.flatMap(({ findings }) => findings) };
}

/** A pull request's diffs alone. The findings are the files that could not be compared. */
export async function diffPullRequest(request: CheckRequest): Promise<Report> {
  if (!request.pullRequest) return emptyReport();
  const run = new Run(request);
  const [head, base] = [new Revision(request.head, run), new Revision(request.pullRequest.base, run)];
  const changes = withMovedBlends(request.pullRequest.changes);
  const { users } = await findDependents(head, base, changes);
  const { diffs, findings } = await diffBlends(changes, { head, base, users, intended: true, unreadable: new Set() });
  const faults = findings.filter(({ rule }) => familyOf(rule) === "file");
  const settled = new Set([...diffs, ...faults].map(({ file }) => file));
  for (const { file, previous = file } of changes) {
    if (!isBlendFile(file) || !run.isWanted(file) || settled.has(file)) continue;
    const fault = await base.scenes.read(previous).then(() => undefined, faultOf);
    if (fault) faults.push(...(await judgeFault(fault, run.config, { file, area: "rigs" })));
  }
  return { ...emptyReport(), diffs, findings: faults };
}
