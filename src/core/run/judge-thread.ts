import { parentPort } from "node:worker_threads";
import type { PresetName } from "../../../rules/presets/index.js";
import { readScene, skimScene } from "../../blend/read.js";
import type { Scene } from "../../scene/scene.js";
import { Config, type ConfigData } from "../config/config.js";
import { faultOf } from "../errors.js";
import { filesReadFor, judgeScene, rigRules } from "./judge.js";
import type { Job } from "./threads.js";
import type { Glance } from "./workers.js";

async function glanceAt({ file, path }: Job, config: Config): Promise<Glance | undefined> {
  const rules = await rigRules();
  const judge = (scene: Scene): Glance =>
    scene.libraries.length > 0 ? { scene } : judgeScene(rules, { file, scene, libraries: [] }, config);
  try {
    if ((await filesReadFor(file, config)).size > 0) return { scene: await readScene(path) };
    return await skimScene(path, judge, { keepLinked: true });
  } catch (error) {
    faultOf(error);
    // A whole Scene can show damage that a skimmed one does not, and a result must not depend on the thread.
    return undefined;
  }
}

export function serve(data: ConfigData, presets: PresetName[]): void {
  const config = new Config(data, presets);
  let turn = rigRules().then(() => parentPort?.postMessage("ready"));
  parentPort?.on("message", (job: Job) => {
    // Answers go back in the order that the jobs came.
    turn = turn.then(async () => parentPort?.postMessage(await glanceAt(job, config)));
  });
}
