import { realpathSync } from "node:fs";
import { join } from "node:path";
import type { CheckOptions } from "../api.js";
import type { BlenderOptions } from "../blender/engine.js";
import { Cache, defaultCacheDir } from "../core/cache.js";
import type { Config } from "../core/config/config.js";
import { RunError } from "../core/errors.js";
import { memoise } from "../core/memo.js";
import { emptyReport, mergeReports, type Report, withPaths } from "../core/report.js";
import type { CheckRequest, PullRequest } from "../core/request.js";
import { Allowances } from "../core/run/allow.js";
import { runChecks } from "../core/run.js";
import { quote } from "../core/words.js";
import type { Tree } from "../sources/tree.js";
import { WorkTree } from "../sources/work-tree.js";
import { loadConfig, locate, type Project, pathFrom, projectsOf, requirePresets } from "./project.js";

/** A project opened for a run. */
export interface Workspace extends Project {
  cwd: string;
  config: Config;
  head: Tree;
  pullRequest?: PullRequest;
  /** The path of a project's file from the current folder. */
  shown(file: string): string;
}

/** Undefined for the native engine. */
export function blenderOptionsOf(options: CheckOptions): BlenderOptions | undefined {
  const { image, bpy, allowHostCode, signal, log } = options;
  const kind = options.engine ?? (image || bpy ? "docker" : "native");
  if (!["native", "docker", "blender"].includes(kind)) throw new RunError(`There is no engine ${quote(kind)}.`);
  if (kind !== "docker" && (image || bpy)) throw new RunError("--image and --bpy need --engine docker.");
  return kind === "native" ? undefined : { kind, image, bpy, allowHostCode, signal, log };
}

/** Opens each project that the paths lie in, for as long as `use` takes. */
export async function withWorkspaces<T>(options: CheckOptions, use: (spaces: Workspace[]) => Promise<T>): Promise<T> {
  const cwd = options.cwd === undefined ? realpathSync.native(".") : (await locate(".", options.cwd)).folder;
  const presets = await requirePresets(options.presets);
  const { base } = options;
  const projects = await projectsOf(cwd, options.paths ?? []);
  if (base !== undefined && projects.length > 1)
    throw new RunError("With --base, all paths must be in one repository.");
  const spaces: Workspace[] = [];
  try {
    for (const project of projects) {
      const { root } = project;
      // A pull request is the whole repository's, wherever in it the command runs.
      const paths = base !== undefined && !options.paths?.length ? [""] : project.paths;
      const config = await loadConfig(root, { ...options, cwd, presets });
      const lfs = base === undefined ? undefined : new (await import("../sources/lfs.js")).LocalLfs(root);
      const head = new WorkTree(root, { named: paths, lfs, cache: Cache.at(cacheDirOf(options)) });
      const pullRequest =
        base === undefined
          ? undefined
          : await (await import("./pull-request.js")).localPullRequest(root, { ...options, base });
      spaces.push({
        root,
        paths,
        cwd,
        config,
        head,
        pullRequest,
        shown: memoise((file) => pathFrom(cwd, join(root, file)) || "."),
      });
    }
    return await use(spaces);
  } finally {
    await Promise.all(spaces.flatMap(({ head, pullRequest }) => [head.close(), pullRequest?.base.close()]));
  }
}

const cacheDirOf = ({ cache = true }: CheckOptions): string | undefined => (cache ? defaultCacheDir() : undefined);

/** Checks one project. Files are named from its root. */
export function checkWorkspace(space: Workspace, options: CheckOptions, head: Tree = space.head): Promise<Report> {
  const { config, paths, pullRequest } = space;
  const { signal, onProgress } = options;
  const settings = blenderOptionsOf(options);
  const blender: CheckRequest["blender"] = settings && {
    open: async () => (await import("../blender/open.js")).openBlender(settings),
    scenes: "blender",
  };
  return runChecks({ head, config, paths, pullRequest, blender, cacheDir: cacheDirOf(options), signal, onProgress });
}

/** Checks each project. Files are named from the current folder. */
export async function checkWorkspaces(spaces: readonly Workspace[], options: CheckOptions): Promise<Report> {
  let report = emptyReport();
  for (const space of spaces)
    report = mergeReports(report, withPaths(await checkWorkspace(space, options), space.shown));
  const { base, branch, title } = options;
  if (base !== undefined || !spaces[0] || (branch === undefined && title === undefined)) return report;
  // A name or a title can be checked with no repository at all.
  const { checkHistory } = await import("../core/run/check-history.js");
  const { config } = spaces[0];
  const found = await checkHistory({ commits: [], branch, title }, config);
  const findings = new Allowances(config.data.allow).filter(found);
  const checked = { ...emptyReport().checked, branch, title: title !== undefined };
  return mergeReports({ ...emptyReport(), findings, allowed: found.length - findings.length, checked }, report);
}
