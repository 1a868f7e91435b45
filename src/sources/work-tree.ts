import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
} from "node:fs";
import { join, posix } from "node:path";
import type { Cache } from "../core/cache.js";
import { codeOf, FileError } from "../core/errors.js";
import { lazy, memoise } from "../core/memo.js";
import type { LfsSource } from "./lfs.js";
import { MAX_POINTER_BYTES, parseLfsPointer } from "./lfs-pointer.js";
import { foldersAbove, isUnder, type Tree, tooLarge } from "./tree.js";

export interface WorkTreeOptions {
  /** What the user named. It belongs to the tree even where `.gitignore` hides it. */
  named?: readonly string[];
  /** Without it a Git LFS pointer is read as it is. */
  lfs?: LfsSource;
  /** Remembers content ids, so that an untouched file is not read again. */
  cache?: Cache;
}

/** A change within this long of the last could leave a file's times as they were. */
const SETTLED_AFTER_MS = 2000;

/** A folder on this machine, without what `.gitignore` hides. */
export class WorkTree implements Tree {
  constructor(
    readonly root: string,
    readonly options: WorkTreeOptions = {},
  ) {}

  readonly list = lazy(async (): Promise<string[]> => {
    const files = (await this.#fromGit()) ?? (await this.#walk("", false));
    return this.#withNamed(files, this.options.named ?? []);
  });

  async near(paths: readonly string[]): Promise<string[]> {
    const wide = [...new Set(paths.map((path) => this.#packageAround(path)))];
    const folders = wide.filter((path) => this.#isFolder(path));
    const known = folders.length > 0 ? await this.#fromGit() : [];
    const files = known
      ? known.filter((file) => folders.some((folder) => isUnder(file, folder)))
      : (await Promise.all(folders.map((folder) => this.#walk(folder, true)))).flat();
    const above = folders.flatMap(foldersAbove).map((folder) => posix.join(folder, ".gitignore"));
    return this.#withNamed([...files, ...above.filter((file) => existsSync(join(this.root, file)))], paths);
  }

  sizeOf(file: string): number | undefined {
    try {
      return statSync(join(this.root, file)).size;
    } catch {
      return undefined;
    }
  }

  async read(file: string, maxBytes: number): Promise<Uint8Array> {
    const path = await this.localPath(file);
    const { size } = statSync(path);
    if (size > maxBytes) throw tooLarge(size, maxBytes);
    return readFileSync(path);
  }

  async localPath(file: string): Promise<string> {
    const path = join(this.root, file);
    const { size } = this.#stat(path, () => statSync(path));
    const { lfs } = this.options;
    const pointer = lfs && size < MAX_POINTER_BYTES ? parseLfsPointer(readFileSync(path)) : undefined;
    return lfs && pointer ? lfs.fetch(pointer, file) : path;
  }

  readonly contentId = memoise(async (file: string): Promise<string> => {
    const path = join(this.root, file);
    const { size, ino, mtimeNs, ctimeNs, ctimeMs } = this.#stat(path, () => statSync(path, { bigint: true }));
    // A pointer stands for its content only where that can be fetched.
    if (size < MAX_POINTER_BYTES) return `${this.options.lfs ? "lfs" : "plain"}:${hashFile(path)}`;
    const key = ["content-id", path, `${size} ${ino} ${mtimeNs} ${ctimeNs}`];
    const known = this.options.cache?.get<string>(key);
    if (known) return known;
    const settled = Date.now() - Number(ctimeMs) > SETTLED_AFTER_MS;
    const id = hashFile(path);
    if (settled) this.options.cache?.set(key, id);
    return id;
  });

  async close(): Promise<void> {
    this.options.lfs?.close();
  }

  #stat<T extends { isFile(): boolean }>(path: string, stat: () => T): T {
    let reason = "it is not a regular file";
    try {
      const stats = stat();
      accessSync(path, constants.R_OK);
      if (stats.isFile()) return stats;
    } catch (error) {
      reason = REASONS[codeOf(error) ?? ""] ?? `the system answers ${codeOf(error)}`;
    }
    const help = "Put a readable file there, or list it under `ignore` in the config.";
    throw new FileError("unreadable", `The file cannot be read: ${reason}.`, help);
  }

  #isFolder(path: string): boolean {
    return lstatSync(join(this.root, path), { throwIfNoEntry: false })?.isDirectory() ?? false;
  }

  /** The outermost Python package that holds a path, since a module is checked as part of its add-on. */
  #packageAround(path: string): string {
    if (/\.(blend|zip)$/i.test(path) && !this.#isFolder(path)) return path;
    const isPackage = (folder: string): boolean =>
      PACKAGE_MARKS.some((name) => existsSync(join(this.root, folder, name)));
    return foldersAbove(path).find(isPackage) ?? path;
  }

  async #withNamed(files: string[], named: readonly string[]): Promise<string[]> {
    const all = new Set(files);
    for (const path of named) {
      if (!this.#isFolder(path)) all.add(path);
      else if (!files.some((file) => file !== path && isUnder(file, path))) {
        for (const file of await this.#walk(path, true)) all.add(file);
      }
    }
    return [...all].sort();
  }

  async #walk(folder: string, strict: boolean): Promise<string[]> {
    return (await import("./walk.js")).walk(this.root, folder, { strict });
  }

  /** Undefined where there is no repository or no git. This runs on every check, so it loads no git library. */
  readonly #fromGit = lazy(async (): Promise<string[] | undefined> => {
    if (!existsSync(join(this.root, ".git"))) return undefined;
    const args = ["ls-files", "-z", "-t", "--cached", "--others", "--deleted", "--exclude-standard"];
    const output = await new Promise<string | undefined>((resolve) => {
      execFile("git", args, { cwd: this.root, maxBuffer: 1 << 29 }, (error, out) => resolve(error ? undefined : out));
    });
    if (output === undefined) return undefined;
    const lines = output.split("\0").slice(0, -1);
    // R is a deleted file, and S one that a sparse checkout may have left out.
    const isAbsent = (line: string): boolean =>
      line[0] === "R" || (line[0] === "S" && !existsSync(join(this.root, line.slice(2))));
    const absent = new Set(lines.filter(isAbsent).map((line) => line.slice(2)));
    return lines.map((line) => line.slice(2).replace(/\/$/, "")).filter((file) => !absent.has(file));
  });
}

const PACKAGE_MARKS = ["__init__.py", "blender_manifest.toml"];

const REASONS: Record<string, string> = {
  ENOENT: "it is missing, or is a symbolic link that leads nowhere",
  EACCES: "permission is denied",
  ELOOP: "it is a symbolic link that leads back to itself",
};

const chunk = lazy(() => Buffer.allocUnsafe(1 << 20));

function hashFile(path: string): string {
  const hash = createHash("sha256");
  const fd = openSync(path, "r");
  try {
    for (let n = readSync(fd, chunk()); n > 0; n = readSync(fd, chunk())) hash.update(chunk().subarray(0, n));
  } finally {
    closeSync(fd);
  }
  return hash.digest("hex");
}
