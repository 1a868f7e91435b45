// One pull request, through the CLI, the Action and the App.
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { markdownText } from "../../src/report/escape.js";
import { describeWith } from "../support/needs.js";
import { runAction, useBundle } from "./support/action.js";
import { addon, blend, faultyAddon, film, HOSTILE_BONE } from "./support/content.js";
import { world } from "./support/world.js";

useBundle();

const TITLE = "feat: change the rig";
const LEVELS = { error: "failure", warning: "warning", info: "notice" };
const FILM = { "rigs/hero.blend": blend("hero"), "shots/walk.blend": blend("walk") };
const rulesIn = (summary) =>
  [...summary.split("<details>")[0].matchAll(/ `([\w-]+\/[\w-]+)`$/gm)].map((m) => m[1]).sort();

/** Checks the branch in each front, and expects the same findings from each. */
async function inEveryFront(w, branch, { args = [], env = {} } = {}) {
  const event = w.pull(branch, { title: TITLE });
  const cli = w.repo.json(["--base", "main", "--title", TITLE, ...args], { env });
  const action = await runAction(w, event, { env });
  const runs = await w.check(await w.app(env), event);
  expect(action.findings).toEqual(cli.findings);
  expect(action.existing).toEqual(cli.existing);
  expect(action.status).toBe(cli.status);
  for (const [area, { output, annotations, conclusion }] of Object.entries(runs)) {
    const expected = cli.findings.filter((finding) => finding.area === area);
    expect(conclusion).toBe(expected.some(({ severity }) => severity === "error") ? "failure" : "success");
    expect(rulesIn(output.summary)).toEqual(expected.map(({ rule }) => rule).sort());
    for (const { message } of expected.filter(({ message }) => !message.includes("`"))) {
      expect(output.summary).toContain(markdownText(message));
    }
    expect(annotations.map((a) => [a.path, a.start_line, a.title, a.annotation_level]).sort()).toEqual(
      expected.flatMap(({ file, line, rule, severity }) => (line ? [[file, line, rule, LEVELS[severity]]] : [])).sort(),
    );
  }
  return { findings: cli.findings, action, runs };
}

describe("all three fronts", () => {
  it("fail a renamed bone for the unchanged animation, show the diff, and keep hostile names as text", async () => {
    const w = await world(FILM);
    const header = "@octocat <script>x</script> [l](u) #1 ##[error]z";
    w.push("feat/rename", `${header}\n\n::error::from the body\n::add-mask::x`);
    w.push("feat/rename", "feat: rename the head", {
      "rigs/hero.blend": blend("hero-renamed"),
      "tools/@octocat <b>,%0A.py": faultyAddon(2),
    });
    const { findings, action, runs } = await inEveryFront(w, "feat/rename");
    expect(findings).toContainEqual(expect.objectContaining({ file: "shots/walk.blend", severity: "error" }));
    expect(Object.values(runs).map(({ conclusion }) => conclusion)).toEqual(["failure", "failure", "failure"]);

    for (const summary of [runs.rigs.output.summary, action.summary]) {
      const diff = summary.split("What changed in the rigs")[1];
      expect(diff).toMatch(/head[\s\S]*octocat[\s\S]*walk\.blend/);
    }
    for (const summary of [...Object.values(runs).map(({ output }) => output.summary), action.summary]) {
      expect(summary).toContain("octocat");
      // Inside a code span nothing is markup.
      const prose = summary.replace(/(?<!\\)(`+).*?\1/g, "");
      expect(prose).not.toMatch(/@octocat|<(img|script|b)\b|(?<!\\)\*\*b\*\*|(?<!\\)\[l\]\(u\)|(?<!&)#1\b/);
    }
    const commands = action.log.split(/[\r\n]/).filter((line) => /^\s*::/.test(line));
    expect(commands.map((line) => /^::\w+ \S*.*?title=([\w/-]+)::/.exec(line)?.[1]).sort()).toEqual(
      findings.map(({ rule }) => rule).sort(),
    );
    expect(action.log).toContain(HOSTILE_BONE.slice(0, 20));
    expect(action.log).not.toContain("##[");
  });

  it("pass a sound pull request", async () => {
    const w = await world(FILM);
    w.push("feat/tools", "feat: add a shot and tools", { "shots/run.blend": blend("walk"), "tools.py": addon() });
    expect((await inEveryFront(w, "feat/tools")).findings).toEqual([]);
  });
});

describeWith(["git-lfs"], "with the files in Git LFS", () => {
  it("all three fronts fail a renamed bone for the unchanged animation", async () => {
    const w = await world(film);
    w.push("feat/rename", "feat: rename the head", { "rigs/hero.blend": w.lfs(blend("hero-renamed")) });
    w.copyLfsInto(w.repo.dir);
    const { findings } = await inEveryFront(w, "feat/rename");
    expect(findings).toContainEqual(expect.objectContaining({ file: "shots/walk.blend", rule: "action/missing-bone" }));
  });
});

it("the App and the Action follow neither a symlink nor a library path out of the repository", async () => {
  const w = await world();
  // Beside the repository, the checkout and the App's folder alike.
  const outside = join(w.repo.dir, "../outside.blend");
  writeFileSync(outside, blend("hero-renamed"));
  w.push("feat/escape", "feat: add a shot", { "shots/escape.blend": blend("escape") });
  symlinkSync(outside, w.repo.path("absolute.blend"));
  symlinkSync("../outside.blend", w.repo.path("relative.blend"));
  w.repo.commit("feat: link");
  const event = w.pull("feat/escape");
  const action = await runAction(w, event);
  const { rigs } = await w.check(await w.app(), event);
  expect(action.findings.map(({ file, rule }) => [file, rule.replace(/^link.*/, "link")])).toEqual([
    ["absolute.blend", "file/unreadable"],
    ["relative.blend", "file/unreadable"],
    ["shots/escape.blend", "link"],
  ]);
  expect(rulesIn(rigs.output.summary)).toEqual(action.findings.map(({ rule }) => rule).sort());
  expect(action.summary + rigs.output.summary).not.toContain("octocat");
});

describeWith(["docker"], "with Blender in Docker", () => {
  // The engine and image of whoever runs the tests, who also has the CLI build it first if need be.
  const env = {
    HOME: process.env.HOME,
    DOCKER_HOST: undefined,
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => /^(DOCKER_|RIGCHECK_IMAGE$)/.test(name))),
  };

  it("all three fronts find what only Blender can", { timeout: 900_000 }, async () => {
    const w = await world({ ...FILM, "rigcheck.yml": "blender: required\n" });
    w.push("feat/tools", "feat: add tools", {
      "rigs/hero.blend": blend("hero-renamed"),
      "shots/run.blend": blend("walk"),
      "shots/escape.blend": blend("escape"),
      "tools.py": addon("\n\nSIZES = {}\nLARGEST = max(SIZES)\n"),
    });
    const { findings, action, runs } = await inEveryFront(w, "feat/tools", { args: ["--engine", "docker"], env });
    expect(findings).toContainEqual(expect.objectContaining({ rule: "blender/addon-enable", file: "tools.py" }));
    expect(findings).toContainEqual(expect.objectContaining({ rule: "action/missing-bone", file: "shots/walk.blend" }));
    for (const summary of [runs.addons.output.summary, runs.rigs.output.summary, action.summary]) {
      expect(summary).toMatch(/with Blender \d[\d.]+ in Docker/);
    }
  });
});
