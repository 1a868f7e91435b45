import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { check, RunError } from "../../src/index.js";
import { fixture, partsOf, respell } from "../blend/support.js";
import { addon, clean, faultyHero, HERO, renamedHero, WALK } from "../support/hero.js";
import { project, repository } from "../support/project.js";

const misspelt = expect.objectContaining({
  rule: "skin/group-without-bone",
  severity: "error",
  subject: ["Body", "Hand.l"],
});
const filesOf = ({ findings }) => [...new Set(findings.map(({ file }) => file))];

describe("paths", () => {
  it("passes a clean project, outside git and with no config", () => {
    expect(project(clean).run()).toEqual({
      status: 0,
      stdout: "No problems found.\nChecked 2 .blend files.\n",
      stderr: "",
    });
  });

  it("names files from the current folder, and finds libraries outside the paths", () => {
    const repo = repository({ ...clean, [HERO]: renamedHero });
    expect(repo.json([], { cwd: "animations" })).toMatchObject({ status: 1, checked: { blendFiles: ["walk.blend"] } });
    expect(filesOf(repo.json(["../animations"], { cwd: "characters" }))).toEqual([`../${WALK}`]);
  });

  it("checks a file in another project, with that project's config", () => {
    const other = project({ "a.blend": faultyHero, "rigcheck.yml": "rules: { ik/*: off }" });
    const { findings } = project().json([other.path("a.blend")]);
    expect(findings).toContainEqual(misspelt);
    expect(findings.filter(({ rule }) => rule.startsWith("ik/"))).toEqual([]);
  });

  it("takes any spelling of a name, and no backup", () => {
    const dir = project({
      "骨 é/my hero.BLEND": faultyHero,
      "a.blend1": faultyHero,
      ".gitignore": "tmp/",
      "tmp/a.blend": faultyHero,
    });
    expect(filesOf(dir.json())).toEqual(["骨 é/my hero.BLEND"]);
    expect(dir.run(["a.blend1"])).toMatchObject({ status: 0, stderr: expect.stringContaining("is a backup") });
  });

  it("reports an unreadable file, and still checks the rest", () => {
    const { status, findings } = project({ "a.blend": faultyHero.subarray(0, 999), "b.blend": faultyHero }).json();
    expect(status).toBe(1);
    expect(findings[0]).toMatchObject({ rule: "file/truncated", file: "a.blend" });
    expect(findings).toContainEqual(misspelt);
  });

  it("checks a module as part of its add-on", () => {
    const dir = project({ ...addon("tools", ', "wiki_url": "x"'), "tools/ui.py": "" });
    expect(dir.json(["tools/ui.py"]).findings).toMatchObject([
      { rule: "bl-info/obsolete-key", file: "tools/__init__.py", line: 1 },
    ]);
  });
});

describe("usage", () => {
  it.each([
    [["charcters"], 'Did you mean "characters"?'],
    [["--preset", "godto"], 'Did you mean "godot"?'],
    [["--format", "xml"], "Allowed choices"],
    [["--max-warnings", "few"], "whole number"],
    [["--frmat", "json"], "Did you mean --format?"],
    [["--config", "none.yml"], "no file or folder"],
    [["--engine", "native", "--image", "x"], "need --engine docker"],
    [["--output", HERO], "would overwrite"],
    [["explain", "skin/group-without-bones"], 'Did you mean "skin/group-without-bone"?'],
    [["diff", HERO], "two files"],
  ])("%j exits with 2", (args, words) => {
    expect(project(clean).run(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(words) });
  });

  it("stops at a bad config, with its file and line", () => {
    expect(project({ ".github/rigcheck.yml": "\npresets: [godto]", "rigcheck.yml": "" }).run()).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^\.github\/rigcheck\.yml:2:11: error: .*\n {2}help: Did you mean "godot"\?/),
    });
  });

  it("writes the result to --output and nothing to stdout", () => {
    const dir = project({ [HERO]: faultyHero });
    expect(dir.run(["--format", "json", "--output", "out/r.json"])).toMatchObject({ status: 1, stdout: "" });
    expect(JSON.parse(readFileSync(dir.path("out/r.json"), "utf8")).findings).toContainEqual(misspelt);
  });

  it("takes flags before a command", () => {
    expect(JSON.parse(project(clean).run(["--format", "json", "inspect", HERO]).stdout).armatures[0].name).toBe(
      "HeroRig",
    );
  });
});

describe("config", () => {
  it("ignores files, and overrides rules by path", () => {
    const config =
      'ignore: ["archive/**"]\noverrides: [{ files: ["props/**"], rules: { skin/group-without-bone: info } }]';
    const result = project({
      "archive/a.blend": "junk",
      "props/a.blend": faultyHero,
      "a.blend": faultyHero,
      "rigcheck.yml": config,
    }).json();
    expect(result.findings.filter(({ rule }) => rule === "skin/group-without-bone")).toMatchObject([
      { file: "a.blend", severity: "error" },
      { file: "props/a.blend", severity: "info" },
    ]);
    expect(result.checked.blendFiles).toEqual(["a.blend", "props/a.blend"]);
  });
});

describe("cache", () => {
  it("never changes a result: not when a library, the config or an add-on changes, nor when it is damaged", () => {
    const dir = project({ ...clean, ...addon("tools") });
    const agrees = () => {
      const result = dir.json();
      expect(result).toEqual(dir.json(["--no-cache"]));
      return filesOf(result);
    };
    expect(agrees()).toEqual([]);
    dir.write({ [HERO]: renamedHero, ...addon("tools", ', "wiki_url": "x"') });
    expect(agrees()).toEqual([WALK, "tools/__init__.py"]);
    const results = join(dir.cacheDir, "results");
    for (const name of readdirSync(results)) writeFileSync(join(results, name), '{"findings":[],"uses":[]}');
    expect(agrees()).toEqual([WALK, "tools/__init__.py"]);
    dir.write({ "rigcheck.yml": "rules: { bl-info/*: off }", [HERO]: null });
    expect(agrees()).toEqual([WALK]);
  });

  it("is not written with --no-cache", () => {
    const dir = project(clean);
    dir.run(["--no-cache"]);
    expect(existsSync(dir.cacheDir)).toBe(false);
  });
});

it("gives the same findings from worker threads", () => {
  const copies = Array.from({ length: 100 }, (_, n) => [
    [`${n}/${HERO}`, faultyHero],
    [`${n}/${WALK}`, clean[WALK]],
    [`${n}/cut.blend`, "BLENDER"],
  ]);
  const dir = project(Object.fromEntries(copies.flat()));
  const one = dir.json(["0"]).findings.map(({ rule }) => rule);
  expect(dir.json(["--no-cache"]).findings.map(({ rule }) => rule)).toEqual(copies.flatMap(() => one));
});

it("gives the same findings when a thread unpacks ahead", async () => {
  const { bytes } = await partsOf("5.0");
  const packed = readFileSync(fixture("5.0"));
  const kinds = {
    "zstd.blend": packed,
    "gzip.blend": gzipSync(bytes),
    "cut.blend": gzipSync(bytes.subarray(0, -500)),
    "crlf.blend": gzipSync(respell(bytes, "\n", "\r\n")),
    "frame.blend": Buffer.from(packed).fill(0xff, 2000, 2100),
  };
  const copies = Array.from({ length: 12 }, (_, n) =>
    Object.entries(kinds).map(([name, file]) => [`${n}/${name}`, file]),
  );
  const dir = project(Object.fromEntries(copies.flat()));
  const said = (path) => dir.json([path, "--no-cache"]).findings.map(({ file, message }) => [basename(file), message]);
  const alone = Object.keys(kinds)
    .sort()
    .flatMap((name) => said(`0/${name}`));
  expect(said(".")).toEqual(copies.flatMap(() => alone));
});

describe("check()", () => {
  it("resolves to what --format json prints", async () => {
    const dir = project({ [HERO]: faultyHero });
    expect(await check({ cwd: dir.dir })).toEqual(JSON.parse(dir.run(["--format", "json"]).stdout));
  });

  it("rejects where the command exits with 2, and when it is cancelled", async () => {
    const cwd = project(clean).dir;
    await expect(check({ cwd, paths: ["none"] })).rejects.toBeInstanceOf(RunError);
    await expect(check({ cwd, signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
  });
});
