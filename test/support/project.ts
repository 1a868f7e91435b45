import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { FileError } from "../../src/core/errors.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");

/** The tests' own environment, without what a CI service or the user's git settings would add. */
export const CLEAN_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(GITHUB_|GIT_|FORCE_COLOR|CI$)/.test(name))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

/** A folder that lasts until the test ends. A file's content is text or bytes; null removes the file. */
export function project(files = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "rigcheck-test-")));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const dir = join(home, "project");
  mkdirSync(dir);
  const self = {
    dir,
    cacheDir: join(home, "cache"),
    path: (file) => join(dir, file),
    write(changes) {
      for (const [file, content] of Object.entries(changes)) {
        mkdirSync(dirname(self.path(file)), { recursive: true });
        if (content === null) rmSync(self.path(file));
        else writeFileSync(self.path(file), content);
      }
      return self;
    },
    git: (...args) => execFileSync("git", args, { cwd: dir, env: CLEAN_ENV, encoding: "utf8", stdio: "pipe" }).trim(),
    /** Writes the changes, commits everything and returns the SHA. */
    commit(message, changes = {}) {
      self.write(changes).git("add", "-A");
      self.git("commit", "--allow-empty", "--allow-empty-message", "--cleanup=verbatim", "-m", message);
      return self.git("rev-parse", "HEAD");
    },
    /** Runs the built CLI. */
    run(args = [], { cwd = ".", env = {}, input } = {}) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
        cwd: join(dir, cwd),
        env: { ...CLEAN_ENV, RIGCHECK_CACHE_DIR: self.cacheDir, ...env },
        input,
        encoding: "utf8",
        maxBuffer: 1 << 28,
      });
      return { status, stdout, stderr };
    },
    /** Runs it with `--format json`, and adds the document's keys to the result. */
    json(args = [], options = {}) {
      const result = self.run([...args, "--format", "json"], options);
      if (!result.stdout) throw new Error(`No output, exit ${result.status}: ${result.stderr}`);
      return { ...result, ...JSON.parse(result.stdout) };
    },
  };
  return self.write(files);
}

/** A git repository with the files committed on `main`. */
export function repository(files = {}) {
  const repo = project(files);
  repo.git("init", "-q", "-b", "main");
  repo.commit("chore: start");
  return repo;
}

/** A `Tree` of files in memory. */
export function memoryTree(files) {
  const bytesOf = (file) => {
    if (!(file in files)) throw new FileError("unreadable", `There is no ${file}.`, "Add it.");
    return Buffer.from(files[file]);
  };
  return {
    list: async () => Object.keys(files).sort(),
    async read(file, maxBytes) {
      if (bytesOf(file).length > maxBytes) throw new FileError("too-large", `${file} is too large.`, "Shrink it.");
      return bytesOf(file);
    },
    localPath: async (file) => project({ [file]: bytesOf(file) }).path(file),
    contentId: async (file) => bytesOf(file).toString("base64"),
    close: async () => {},
  };
}
