import { groupBy } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { examples, quote } from "../../src/core/words.js";
import { checkMetarigs, FAILS } from "./_metarig.js";
import { LEGACY_TYPES, RIG_TYPES } from "./_types.js";

const BUILT_IN_PACKAGES = new Set([...RIG_TYPES.keys()].map((type) => type.split(".")[0]));

/** The types of one absent feature set share a cause; slips in built-in names do not. */
function causeOf(type: string): string {
  const [first = ""] = type.split(".");
  return BUILT_IN_PACKAGES.has(first.toLowerCase()) ? type : first;
}

export default defineRule({
  id: "rigify/unknown-type",
  input: "scene",
  severity: "error",
  summary: "Every Rigify type is built in, or comes from a known feature set.",
  explanation: `
Generate Rig stops with a bare \`KeyError\` on a type that is not installed. Types are case-sensitive.

Correct the type. Types that a feature set in the repository defines count as known. List those of a feature set that
is installed separately in \`types\`, where \`studio.*\` stands for every type that starts with \`studio.\`:

\`\`\`yaml
rules:
  rigify/unknown-type: { types: ["studio.*", "extras.wheel"] }
\`\`\`

Generated rigs keep their types and are not checked. CloudRig's types belong to the \`cloudrig\` rules.
`,
  options: {
    types: option(
      "Types from feature sets outside the repository. A final `*` matches any ending.",
      (z) => z.array(z.string()),
      [],
    ),
  },
  check(context) {
    const { options, rigTypes } = context;
    const isListed = (type: string): boolean =>
      options.types.some((listed) => (listed.endsWith("*") ? type.startsWith(listed.slice(0, -1)) : type === listed));
    checkMetarigs(context, function* ({ parts }) {
      const unknown = parts.filter(
        ({ spec, type }) => !spec && !LEGACY_TYPES.has(type) && !rigTypes.has(type) && !isListed(type),
      );
      for (const group of groupBy(unknown, ({ type }) => causeOf(type)).values()) {
        const types = [...new Set(group.map(({ type }) => type))];
        const bones = group.map(({ bone }) => bone);
        const items = bones.map(({ name }) => name);
        const meant = types.length === 1 && closest(types[0] ?? "", [...RIG_TYPES.keys(), ...rigTypes]);
        yield {
          bone: bones[0],
          message: `Rigify has no type ${examples(types)}, set on ${examples(items)}, ${FAILS}.`,
          help: meant
            ? `Use ${quote(meant)}.`
            : "Choose an installed type, or add this to the rule's types option if a feature set provides it.",
          items,
          bones,
        };
      }
    });
  },
});
