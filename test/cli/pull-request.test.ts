import { rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { blockOf, partsOf, pointTo } from "../blend/support.js";
import { addon, clean, faultyHero, HERO, renamedHero, WALK } from "../support/hero.js";
import { describeWith } from "../support/needs.js";
import { project, repository } from "../support/project.js";

function pullRequest(base, changes, message = "feat: change") {
  const repo = repository(base);
  repo.git("switch", "-qc", "feat/change");
  repo.commit(message, changes);
  return repo;
}

const check = (repo, ...args) => repo.json(["--base", "main", ...args]);
const errorsIn = ({ findings }) => [
  ...new Set(findings.filter(({ severity }) => severity === "error").map(({ file }) => file)),
];
/** The same scene in other bytes: a zstd frame that readers skip. */
const resaved = (bytes) => Buffer.concat([bytes, Buffer.from(new Uint32Array([0x184d2a50, 0]).buffer)]);

describe("a pull request answers for what it introduces", () => {
  it("fails for a new mistake, committed or not, from any folder", () => {
    const repo = pullRequest({ [HERO]: clean[HERO], "docs/a.md": "" }, {}).write({ [HERO]: faultyHero });
    expect(errorsIn(check(repo))).toEqual([HERO]);
    expect(errorsIn(repo.json(["--base", "main"], { cwd: "docs" }))).toEqual([`../${HERO}`]);
  });

  it("fails once for a file that cannot be read, whether a rule or only the diff meets the damage", async () => {
    const parts = await partsOf("4.3");
    const base = { "cut.blend": Buffer.from(parts.bytes), "text.blend": Buffer.from(parts.bytes) };
    const line = blockOf(parts, "TextLine");
    pointTo(parts, line, "next", line);
    const repo = pullRequest(base, { "cut.blend": parts.bytes.subarray(0, 9000), "text.blend": parts.bytes });
    const faults = check(repo).findings.filter(({ rule }) => rule.startsWith("file/"));
    expect(faults.map(({ file, rule }) => [file, rule])).toEqual([
      ["cut.blend", "file/truncated"],
      ["text.blend", "file/corrupt"],
    ]);
  });

  it("does not open files that it leaves alone", () => {
    const repo = pullRequest({ [HERO]: faultyHero, ...addon("tools", ", 1") }, { "README.md": "Hello" });
    expect(check(repo)).toMatchObject({
      status: 0,
      findings: [],
      existing: [],
      checked: { blendFiles: [], addons: [] },
    });
  });

  it.each([
    ["saved again", { [HERO]: resaved(faultyHero) }],
    ["renamed", { [HERO]: null, "cast/knight.blend": faultyHero }],
  ])("passes a faulty file that is %s, and counts what it had", (_, changes) => {
    const repo = pullRequest({ [HERO]: faultyHero }, changes);
    const result = check(repo, "--max-warnings", "0");
    expect(result).toMatchObject({ status: 0, findings: [] });
    expect(result.existing.map(({ rule }) => rule)).toContain("skin/group-without-bone");
    expect(repo.run(["--base", "main", "--show-existing"]).stdout).toContain("Hand.l");
  });

  it("compares with the merge base, not with the base's tip", () => {
    const repo = pullRequest({ [HERO]: faultyHero }, { [HERO]: resaved(faultyHero) });
    repo.git("switch", "-q", "main");
    repo.commit("fix: hero", { [HERO]: clean[HERO] });
    repo.git("switch", "-q", "feat/change");
    expect(check(repo).findings).toEqual([]);
  });

  it("tells an add-on's old finding from a new one, though lines and folders move", () => {
    const [text] = Object.values(addon("x", ', "wiki_url": "x"'));
    const repo = pullRequest(
      { "old/__init__.py": text },
      { "old/__init__.py": null, "new/__init__.py": `# Tools\n${text}` },
    );
    expect(check(repo)).toMatchObject({ findings: [], existing: [{ file: "new/__init__.py", line: 2 }] });
    repo.write({ "new/__init__.py": text.replace('"x"', '"x", "api": 1') });
    expect(check(repo).findings).toMatchObject([{ message: expect.stringContaining('"api"') }]);
  });

  it("never passes a changed file that it cannot read, even if the base's was as bad", () => {
    expect(errorsIn(check(pullRequest({ [HERO]: "junk" }, { [HERO]: "more junk" })))).toEqual([HERO]);
  });

  it("passes the repair of a damaged file, and is not failed by another that was damaged before", () => {
    const result = check(pullRequest({ [HERO]: "junk", "b.blend": "junk" }, { [HERO]: clean[HERO] }));
    expect(result).toMatchObject({ status: 0, findings: [], existing: [{ file: "b.blend" }] });
  });
});

describe("files that depend on the change", () => {
  it("fails an unchanged animation when a bone is renamed, even as a declared breaking change", () => {
    const result = check(pullRequest(clean, { [HERO]: renamedHero }, "feat!: rename the hips"));
    expect(errorsIn(result)).toEqual([WALK]);
    expect(result.diffs).toMatchObject([{ file: HERO, changes: [{ kind: "bone-renamed", to: "Pelvis" }] }]);
  });

  it.each([
    ["removed", { [HERO]: null }],
    ["moved", { [HERO]: null, "cast/hero.blend": clean[HERO] }],
  ])("fails it when its library is %s", (_, changes) => {
    expect(errorsIn(check(pullRequest(clean, changes)))).toEqual([WALK]);
  });

  it("lists the changes with diff --base", () => {
    const repo = pullRequest(clean, { [HERO]: renamedHero });
    expect(repo.json(["diff", "--base", "main"])).toMatchObject({
      status: 0,
      changes: [{ file: HERO, kind: "bone-renamed", subject: ["HeroRig", "Hips"], to: "Pelvis" }],
    });
    expect(repo.write({ [HERO]: "junk" }).json(["diff", "--base", "main"])).toMatchObject({
      status: 1,
      findings: [{ file: HERO }],
    });
  });
});

describeWith(["git-lfs"], "Git LFS", () => {
  function cloneWithPointers() {
    const origin = repository();
    origin.git("lfs", "install", "--local");
    origin.git("lfs", "track", "*.blend");
    origin.commit("feat: hero", clean);
    origin.git("switch", "-qc", "feat/change");
    origin.commit("feat: rename", { [HERO]: renamedHero });
    const clone = project();
    clone.git(
      "-c",
      "filter.lfs.smudge=",
      "-c",
      "filter.lfs.process=",
      "-c",
      "filter.lfs.required=false",
      "clone",
      "-q",
      `file://${origin.dir}`,
      ".",
    );
    return { origin, clone };
  }

  it("fetches both sides and the dependents with --base, and reports pointers without it", () => {
    const { clone } = cloneWithPointers();
    expect(clone.json().findings).toMatchObject([{ rule: "file/lfs-pointer" }, { rule: "file/lfs-pointer" }]);
    const result = clone.json(["--base", "origin/main"], { env: { GIT_LFS_SKIP_SMUDGE: "1" } });
    expect(result.findings.map(({ rule }) => rule)).toContain("diff/bone-renamed");
    expect(errorsIn(result)).toEqual([WALK]);
  });

  it("fails when the content cannot be had", () => {
    const { origin, clone } = cloneWithPointers();
    rmSync(origin.path(".git/lfs"), { recursive: true });
    expect(clone.json(["--base", "origin/main"])).toMatchObject({
      status: 1,
      findings: [
        { rule: "file/lfs-pointer", file: WALK },
        { rule: "file/lfs-pointer", file: HERO },
      ],
    });
  });
});
