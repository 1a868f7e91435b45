import type { BlenderEngine } from "../../blender/engine.js";
import type { Linked } from "../../scene/links.js";
import { withStoredPoses } from "../../scene/lost-bones.js";
import type { Scene } from "../../scene/scene.js";
import { MAX_POINTER_BYTES } from "../../sources/lfs-pointer.js";
import { type FileFault, faultOf } from "../errors.js";
import type { Finding } from "../finding.js";
import { tuneForShortRun } from "../tuning.js";
import { filesReadFor, type Glance, judgeFault, judgeOutcome, judgeScene, rigRules } from "./judge.js";
import type { Revision, Uses } from "./revision.js";
import { closureOf } from "./scenes.js";
import { SceneWorker } from "./workers.js";

/** A file's findings, with all that they depend on beside the file and the config. */
interface Verdict {
  findings: Finding[];
  uses: Uses;
  listing?: string;
  rigTypes?: string[];
}

/** Each worker has the next file in hand while the main thread, busy with its own, cannot give it one. */
const JOBS_A_WORKER = 3;

/** The findings of each .blend file. */
export async function checkBlends(side: Revision, files: readonly string[]): Promise<Finding[]> {
  if (files.length === 0) return [];
  const { run, tree } = side;
  const engine = await run.engine();
  const results = new Map<string, Finding[]>();
  const todo: { file: string; size: number }[] = [];
  for (const file of files) {
    const known = engine ? undefined : await recall(side, file);
    if (known) results.set(file, known);
    else todo.push({ file, size: tree.sizeOf?.(file) ?? 0 });
    if (known) await run.step(file);
  }

  const workers = engine
    ? []
    : SceneWorker.startFor(
        todo.map(({ size }) => size),
        run.config,
      );
  if (todo.length === 0) return files.flatMap((file) => results.get(file) ?? []);
  const [, { unpackedSize }] = await Promise.all([rigRules(), import("../../blend/read.js")]);
  if (workers.length > 0) {
    void Promise.all(workers.map(({ ready }) => ready)).then(tuneForShortRun);
    // Workers take the largest files, so that the main thread is free to hand out more and all end together.
    for (const job of todo)
      if (job.size >= MAX_POINTER_BYTES) job.size = await tree.localPath(job.file).then(unpackedSize, () => 0);
    todo.sort((a, b) => a.size - b.size);
  } else tuneForShortRun();
  const next = (worker?: SceneWorker): string | undefined => (worker ? todo.pop() : todo.shift())?.file;
  const drain = async (worker?: SceneWorker): Promise<void> => {
    for (let file = next(worker); file !== undefined; file = next(worker)) {
      await run.step(file);
      results.set(file, await (engine ? withBlender(side, file, engine) : natively(side, file, worker)));
    }
  };
  try {
    const lanes = workers.flatMap((worker) => Array.from({ length: JOBS_A_WORKER }, () => drain(worker)));
    await Promise.all([...lanes, drain()]);
  } finally {
    todo.length = 0;
    for (const worker of workers) worker.stop();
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

async function natively(side: Revision, file: string, worker?: SceneWorker): Promise<Finding[]> {
  let fault: FileFault;
  try {
    const job = worker && { file, path: await side.tree.localPath(file) };
    const glance: Glance = (job && (await worker.glance(job))) ?? { scene: await side.scenes.read(file) };
    if (!("fault" in glance)) {
      const verdict =
        "scene" in glance
          ? await judgeLinked(side, await side.scenes.link(file, glance.scene))
          : { findings: glance.findings, uses: [] };
      const key = await keyOf(side, file);
      if (key) side.run.cache?.set(key, verdict);
      return verdict.findings;
    }
    fault = glance.fault;
  } catch (error) {
    fault = faultOf(error);
  }
  return judgeFault(fault, side.run.config, { file, area: "rigs" });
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
  const first = await judgeScene(blend, config, others);
  const rigTypes = first.needsRigTypes ? await side.rigTypes() : undefined;
  const { findings } = rigTypes?.length ? await judgeScene(blend, config, others, rigTypes) : first;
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
