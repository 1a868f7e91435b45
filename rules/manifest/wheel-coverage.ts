import { RELEASES, releasesIn } from "../../src/addon/api/releases.js";
import { declaredVersions } from "../../src/addon/manifest/manifest.js";
import { IN_BLENDER, listed, PLATFORMS, type Wheel, wheelsOf } from "../../src/addon/manifest/wheels.js";
import { where } from "../../src/addon/python/places.js";
import { FIRST_WITH_EXTENSIONS, intersect, showVersion } from "../../src/addon/versions.js";
import { groupBy } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { examples, join } from "../../src/core/words.js";

/** Packages that exist for some systems only, and are needed only there. */
const ONE_SYSTEM = /^(pywin|win32|winrt|windows-|pyobjc|nvidia-|triton|uvloop|evdev|dbus-|mlx)/;
/** What an extension with no `platforms` is expected to run on. */
const USUAL = ["windows-x64", "macos-arm64", "linux-x64"];

const fits = (wheel: Wheel, platform: string): boolean => wheel.platforms?.includes(platform) ?? true;

export default defineRule({
  id: "manifest/wheel-coverage",
  input: "addon",
  severity: "error",
  summary: "Each bundled package has a wheel for every declared platform and Python version.",
  explanation: `A compiled wheel works on one platform and one version of Python. Blender does not check that the list is complete, so
users of a platform with no wheel get an \`ImportError\`, and a Blender with another Python refuses to install the extension.
Blender 4.2 to 5.0 use Python 3.11, and 5.1 and later use 3.13.

Add the wheels (\`pip download NAME --only-binary=:all: --python-version 3.13 --platform win_amd64\`), or narrow \`platforms\` and
\`blender_version_max\`. A gap is a warning when it concerns only some packages on a platform, a platform that is not
declared, or a later Blender that no maximum rules out. Pure-Python and \`abi3\` wheels cover every Python from their own
on. Packages made for one system, such as pywin32, are left alone; name others in \`packages\`.`,
  options: { packages: option("Packages that only some platforms need.", (z) => z.array(z.string()), []) },
  check({ addon: { manifest }, options, report }) {
    const wheels = manifest ? wheelsOf(manifest) : [];
    const [firstWheel] = wheels;
    if (!manifest || !firstWheel) return;
    const packages = groupBy(
      wheels.filter(({ name }) => !IN_BLENDER.has(name)),
      ({ name }) => name,
    );
    const lacking = (test: (own: Wheel[], name: string) => boolean) =>
      [...packages].filter(([name, own]) => test(own, name)).map(([name]) => name);
    const optional = new Set(options.packages.map((name) => name.toLowerCase().replace(/[._]+/g, "-")));
    const declared = listed(manifest, "platforms");
    const platforms =
      declared.length > 0 ? PLATFORMS.filter((name) => declared.some(({ value }) => value === name)) : USUAL;

    for (const platform of platforms) {
      const names = lacking(
        (own, name) => !ONE_SYSTEM.test(name) && !optional.has(name) && !own.some((wheel) => fits(wheel, platform)),
      );
      if (names.length === 0) continue;
      const entry = declared.find(({ value }) => value === platform);
      const partial = wheels.some((wheel) => wheel.platforms?.includes(platform));
      report({
        ...where((entry ?? firstWheel.entry).at),
        subject: ["wheels", platform],
        items: names,
        ...((!entry || partial) && { severity: "warning" }),
        message: `There is no ${platform} wheel of ${examples(names)}, so importing ${names.length > 1 ? "them" : "it"} fails on that platform.`,
        help: entry
          ? `Add the wheels, or remove "${platform}" from "platforms".`
          : 'Add the wheels, or list the supported platforms in "platforms".',
      });
    }

    const range = intersect(declaredVersions(manifest), { min: FIRST_WITH_EXTENSIONS });
    const releases = releasesIn(range);
    for (const python of new Set(releases.map((release) => release.python))) {
      const gapsOf = (own: Wheel[]) =>
        platforms.filter(
          (platform) =>
            own.some((wheel) => fits(wheel, platform)) &&
            !own.some((wheel) => fits(wheel, platform) && wheel.runsOn(python)),
        );

      const names = lacking((own) => gapsOf(own).length > 0);
      if (names.length === 0) continue;
      const own = names.flatMap((name) => packages.get(name) ?? []);
      const gaps = [...new Set(names.flatMap((name) => gapsOf(packages.get(name) ?? [])))];
      const from = releases.find((release) => release.python === python)?.version ?? FIRST_WITH_EXTENSIONS;
      const next = RELEASES.find((release) => release.python > python)?.version;
      const oldest = python === releases[0]?.python;
      const refused =
        !wheels.some(({ pinned }) => pinned.includes(python)) && wheels.some(({ pinned }) => pinned.length > 0);
      const limit = oldest
        ? next && `raise blender_version_min to "${next.join(".")}"`
        : `set blender_version_max = "${from.join(".")}"`;
      report({
        ...where((own[0] ?? firstWheel).entry.at),
        subject: ["wheels", `Python 3.${python}`],
        items: names,
        ...(!oldest && !range.below && { severity: "warning" }),
        message: `Blender ${showVersion(from)} uses Python 3.${python}, for which there is no wheel of ${examples(names)}${refused ? ", so it refuses to install the extension" : ` on ${join(gaps)}, so the import fails`}.`,
        help: `Add cp3${python} wheels${limit ? `, or ${limit}` : ""}.`,
      });
    }
  },
});
