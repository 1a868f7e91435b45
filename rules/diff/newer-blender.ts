import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { MARK_INTENDED, WHEN_QUIET } from "./_breaking.js";

const VERSION = /^(\d+)(?:\.(\d+))?(?:\.\d+)?(?: LTS)?$/;

/** YAML reads `5.0` as 5 and `2.80` as 2.8. */
function parseVersion(version: string | number): [number, number] {
  const [, major = "0", minor = "0"] = VERSION.exec(String(version)) ?? [];
  return [Number(major), Number(major === "2" ? minor.padEnd(2, "0") : minor)];
}

export default defineRule({
  id: "diff/newer-blender",
  input: "diff",
  severity: "warning",
  summary: "A file must not be saved by a newer Blender than the team's pinned version.",
  explanation: `An older Blender drops what it does not know from a newer file, and may not open it at all. One save
with a newer Blender is enough to lock the rest of the team out, and nothing in the rig shows it.

Pin the team's version:

\`\`\`yaml
rules:
  diff/newer-blender: { version: "4.2" }
\`\`\`

Make the edit again in that version, starting from the old file. Nothing is reported until a version is pinned, nor for
a file that was already newer and has no rig change.

${WHEN_QUIET}`,
  options: {
    version: option("The newest Blender, as major.minor, that may save the project's files.", (z) =>
      z
        .union([z.string(), z.number()])
        .refine((version) => VERSION.test(String(version)), 'must be a Blender version, such as "4.2"'),
    ),
  },
  check({ before, after, changes, intended, options, report }) {
    if (intended || options.version === undefined) return;
    const [major, minor] = parseVersion(options.version);
    if ((after.version[0] - major || after.version[1] - minor) <= 0) return;
    const [saved, pinned] = [after.version.join("."), `${major}.${minor}`];
    const added = before.ids.length === 0;
    if (!added && changes.length === 0 && before.version.join(".") === saved) return;
    report({
      subject: [`Blender ${saved}`],
      message: `The file was saved by Blender ${saved}, but the team uses ${pinned}, which may lose data from it or fail to open it.`,
      help: `Make the edit again in Blender ${pinned}, or raise the pinned version. ${MARK_INTENDED}`,
    });
  },
});
