import type { BlenderEngine } from "../../blender/engine.js";
import type { Linked } from "../../scene/links.js";
import { withStoredPoses } from "../../scene/lost-bones.js";
import type { Scene } from "../../scene/scene.js";
import { type FileFault, faultOf } from "../errors.js";
import type { Finding } from "../finding.js";
import {
  capYoungGeneration,
  expectFewFiles,
  favourMainThread,
  postponeFullCollections,
  resumeFullCollections,
  tuneForShortRun,
} from "../tuning.js";
import { type Crew, crewFor } from "./crew.js";
import { filesReadFor, judgeFault, judgeOutcome, judgeScene, rigRules } from "./judge.js";
import type { Revision, Uses } from "./revision.js";
import { closureOf } from "./scenes.js";
import type { SceneWorker } from "./workers.js";

/** A file's findings, with all that they depend on beside the file and the config. */
interface Verdict {
  findings: Finding[];
  uses: Uses;
  listing?: string;
  rigTypes?: string[];
}

/** What other threads can do for a file. */
interface Help {
  worker?: SceneWorker;
  /** The file, unpacked. */
  bytes?: Uint8Array;
}

/** Each worker has the next file in hand while the main thread, busy with its own, cannot give it one. */
const JOBS_A_WORKER = 3;
/** Half of what V8 would let the young generation reach. */
const YOUNG_BYTES = 16 << 20;
/** At four files the two kinds of bytecode take the same time. */
const FEW_FILES = 3;

/** The findings of each .blend file. */
export async function checkBlends(side: Revision, files: readonly string[]): Promise<Finding[]> {
  if (files.length === 0) return [];
  const { run, tree } = side;
  const engine = await run.engine();
  const results = new Map<string, Finding[]>();
  for (const file of engine ? [] : files) {
    const known = await recall(side, file);
    if (!known) continue;
    results.set(file, known);
    await run.step(file);
  }
  const unknown = files.filter((file) => !results.has(file));
  if (unknown.length === 0) return files.flatMap((file) => results.get(file) ?? []);

  if (unknown.length <= FEW_FILES) expectFewFiles();
  const crew: Crew = engine ? { workers: [], files: unknown } : await crewFor(unknown, tree, run.config);
  const { workers, unpacker, files: todo } = crew;
  const threads = unpacker ? [unpacker] : workers;
  if (unpacker) favourMainThread();
  const next = (worker?: SceneWorker): string | undefined => (worker ? todo.pop() : todo.shift());
  const drain = async (worker?: SceneWorker): Promise<void> => {
    for (let file = next(worker); file !== undefined; file = next(worker)) {
      await run.step(file);
      // Only a short run has one, and it leaves no core free for the collector's helpers.
      if (unpacker) {
        capYoungGeneration(YOUNG_BYTES);
        postponeFullCollections();
      }
      const help = { worker, bytes: unpacker?.take(file) };
      results.set(file, await (engine ? withBlender(side, file, engine) : natively(side, file, help)));
    }
  };
  try {
    await Promise.all([rigRules(), import("../../blend/read.js")]);
    if (threads.length > 0) void Promise.all(threads.map(({ ready }) => ready)).then(tuneForShortRun);
    else tuneForShortRun();
    const lanes = workers.flatMap((worker) => Array.from({ length: JOBS_A_WORKER }, () => drain(worker)));
    await Promise.all([...lanes, drain()]);
  } finally {
    todo.length = 0;
    resumeFullCollections();
    for (const thread of threads) thread.stop();
  }
  return files.flatMap((file) => results.get(file) ?? []);
}

async function keyOf(side: Revision, file: string): Promise<unknown[] | undefined> {
  const id = side.run.cache && (await side.contentId(file));
  return id ? ["blend", side.run.fingerprint, file, id] : undefined;
}

async function recall(side: Revision, file: string): Promise<Finding[] | undefined> {
  const key = await keyOf(side, file);
  const known = key && side.run.cache?.get<Verdict>(key);
  if (!known) return undefined;
  if (known.listing !== undefined && known.listing !== (await side.listing())) return undefined;
  if (known.rigTypes && known.rigTypes.join() !== (await side.rigTypes()).join()) return undefined;
  return (await side.isUnchanged(known.uses)) ? known.findings : undefined;
}

async function natively(side: Revision, file: string, help: Help): Promise<Finding[]> {
  try {
    const verdict = await verdictOf(side, file, help);
    const key = await keyOf(side, file);
    if (key) side.run.cache?.set(key, verdict);
    return verdict.findings;
  } catch (error) {
    return judgeFault(faultOf(error), side.run.config, { file, area: "rigs" });
  }
}

async function verdictOf(side: Revision, file: string, { worker, bytes }: Help): Promise<Verdict> {
  const { scenes, tree } = side;
  const judge = async (scene: Scene): Promise<Verdict> => judgeLinked(side, await scenes.link(file, scene));
  const glance = await worker?.glance({ file, path: await tree.localPath(file) });
  if (!glance) return scenes.skim(file, judge, bytes);
  if ("scene" in glance) return judge(glance.scene);
  const rigTypes = glance.needsRigTypes ? await side.rigTypes() : undefined;
  return rigTypes?.length ? scenes.skim(file, judge) : { findings: glance.findings, uses: [], rigTypes };
}

async function judgeLinked(side: Revision, blend: Linked): Promise<Verdict> {
  const { config, cache } = side.run;
  const reads = await filesReadFor(blend.file, config);
  const others = new Map<string, Linked>();
  const uses = new Map<string, string | undefined>();
  for (const [name, file] of reads) {
    // The config may name any path, but only the project's own files are opened.
    if (!(await side.tree.list()).includes(file)) continue;
    const other = await side.scenes.tryLink(file);
    if (other) others.set(name, other);
    else uses.set(file, undefined);
  }
  for (const { file, libraries } of cache ? closureOf([blend, ...others.values()]) : []) {
    if (file !== blend.file) uses.set(file, await side.contentId(file));
    for (const { file, fault } of libraries) if (file !== undefined && fault) uses.set(file, undefined);
  }
  const rules = await rigRules();
  const first = judgeScene(rules, blend, config, others);
  const rigTypes = first.needsRigTypes ? await side.rigTypes() : undefined;
  const { findings } = rigTypes?.length ? judgeScene(rules, blend, config, others, rigTypes) : first;
  const listing = cache && (reads.size > 0 || blend.libraries.length > 0) ? await side.listing() : undefined;
  return { findings, uses: [...uses], listing, rigTypes };
}

/** Nothing is cached here: a result would depend on the Blender, and on whether it ran out of time. */
async function withBlender(side: Revision, file: string, engine: BlenderEngine): Promise<Finding[]> {
  const { tree, run, scenes, featureSets } = side;
  const target = { file, area: "rigs" } as const;
  try {
    let fault: FileFault | undefined;
    const native = await scenes.link(file).catch((error: unknown) => {
      fault = faultOf(error);
      // Blender may know a format that the reader does not.
      if (fault.cause === "unsupported" && run.scenesFromBlender) return undefined;
      throw error;
    });
    const { scene, outcome } = await engine.examineBlend({
      tree,
      file,
      native,
      wantScene: run.scenesFromBlender,
      featureSets,
    });
    const seen: Scene | undefined = scene ?? native?.scene;
    if (!seen) return fault ? judgeFault(fault, run.config, target) : [];
    const { findings } = await judgeLinked(
      side,
      scene || !native ? await scenes.link(file, withStoredPoses(seen, native?.scene)) : native,
    );
    return [...findings, ...(await judgeOutcome(outcome, findings, run.config, target))];
  } catch (error) {
    return judgeFault(faultOf(error), run.config, target);
  }
}
