import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseConfig } from "../../src/core/config/load.js";
import { RULE_IDS } from "../../src/core/registry.js";
import { clean, HERO, renamedHero } from "../support/hero.js";
import { project, repository } from "../support/project.js";

describe("init", () => {
  it("writes a config that is valid, with its examples switched on too", async () => {
    const dir = project();
    expect(dir.run(["init", "--preset", "godot", "--workflow"]).status).toBe(0);
    const text = readFileSync(dir.path(".github/rigcheck.yml"), "utf8");
    expect((await parseConfig(Buffer.from(text), "a")).data).toEqual({ presets: ["godot"] });
    const all = await parseConfig(Buffer.from(text.replace(/^# (?=[a-z ])/gm, "")), "a");
    expect(Object.keys(all.data)).toEqual(["presets", "ignore", "rules", "overrides", "allow"]);
    expect(readFileSync(dir.path(".github/workflows/rigcheck.yml"), "utf8")).toContain("pull_request:");
  });

  it("overwrites nothing", () => {
    const mine = { "rigcheck.yml": "# mine", ".git/hooks/commit-msg": "#!/bin/sh\n" };
    const repo = repository().write(mine);
    expect(repo.run(["init", "--hook"]).stdout).toMatch(
      /Kept rigcheck.yml.*\nKept .git\/hooks\/commit-msg.* Add this line/,
    );
    for (const [file, text] of Object.entries(mine)) expect(readFileSync(repo.path(file), "utf8")).toBe(text);
  });

  it("makes git diff show a rig as text, and a damaged file as such", () => {
    const repo = repository({ ...clean, ".gitattributes": "*.blend binary" });
    repo.run(["init", "--textconv"]);
    repo.run(["init", "--textconv"]);
    expect(readFileSync(repo.path(".gitattributes"), "utf8")).toBe("*.blend binary\n*.blend diff=rigcheck\n");
    expect(repo.write({ [HERO]: renamedHero }).git("diff", HERO)).toMatch(/^-.*Hips[\s\S]*^\+.*Pelvis/m);
    expect(repo.write({ [HERO]: "junk" }).git("diff", HERO)).toContain("+unreadable:");
  });
});

it("lists every rule as the project sets it", () => {
  const { rules } = project({ "rigcheck.yml": "rules: { commit/type: off }" }).json([
    "rules",
    "--preset",
    "issue-linked",
  ]);
  expect(rules.map(({ id }) => id)).toEqual(RULE_IDS);
  expect(rules).toContainEqual(
    expect.objectContaining({ id: "commit/type", severity: "off", defaultSeverity: "error" }),
  );
  expect(rules).toContainEqual(expect.objectContaining({ id: "branch/name", severity: "error" }));
});

it("explains a rule with its options", () => {
  const { stdout } = project().run(["explain", "commit/header-length"]);
  expect(stdout).toContain("- Under `strict`: `{ max: 72 }`");
  expect(stdout).toContain("- `max` (whole number; default `100`)");
});

it("inspects files one a line, in the order given, unreadable ones too", () => {
  const { status, stdout } = project({ ...clean, "z.blend": "junk" }).run([
    "inspect",
    "z.blend",
    HERO,
    "--format",
    "json",
  ]);
  expect(status).toBe(1);
  expect(stdout.trim().split("\n").map(JSON.parse)).toMatchObject([
    { file: "z.blend", findings: [{ rule: "file/not-blend" }] },
    { file: HERO, armatures: [{ name: "HeroRig" }] },
  ]);
});

it("diffs two files", () => {
  const dir = project({ "a.blend": clean[HERO], "b.blend": renamedHero });
  expect(dir.json(["diff", "a.blend", "b.blend"])).toMatchObject({
    status: 0,
    changes: [{ kind: "bone-renamed", to: "Pelvis" }],
  });
  expect(dir.json(["diff", "a.blend", "a.blend"]).changes).toEqual([]);
});

it.each([["--help"], ["-h"], ["help"], ["--no-cache", "--help"]])("lists every command for %s", (...args) => {
  const listed = project()
    .run(args)
    .stdout.split("Commands:")[1]
    .match(/(?<=^ {2})[a-z-]+/gm);
  expect(listed).toEqual(["check", "commit-msg", "inspect", "diff", "fix", "rules", "explain", "init", "help"]);
});
