import * as z from "zod";
import { PRESET_NAMES } from "../../../rules/presets/index.js";
import { expandBraces, MAX_ALTERNATIVES } from "../glob.js";
import { FAMILY_NAMES, RULE_IDS } from "../registry.js";
import type { Rule } from "../rule.js";
import { optionSchemas } from "./schema-kit.js";

/** What may stand where a rule is named. */
export const RULE_KEYS: readonly string[] = [...RULE_IDS, ...FAMILY_NAMES.map((family) => `${family}/*`)];

const level = z.enum(["error", "warning", "info", "off"]).meta({ id: "severity" });
const glob = z
  .string()
  .min(1)
  .max(1000)
  .refine((text) => expandBraces(text) !== undefined, `has braces that stand for more than ${MAX_ALTERNATIVES} globs`);

function settingsSchema(rules: readonly Rule[]): z.ZodType {
  const plain = z.union([level, z.strictObject({ severity: level.optional() })]).meta({ id: "setting" });
  const shape: Record<string, z.ZodType> = Object.fromEntries(RULE_KEYS.map((key) => [key, plain.optional()]));
  for (const { id, options, summary } of rules) {
    const setting = options
      ? z.union([level, z.strictObject({ severity: level.optional(), ...optionSchemas({ options }) })])
      : plain;
    shape[id] = setting.optional().describe(summary);
  }
  return z.strictObject(shape).meta({ id: "rules", description: "A severity, or a severity and options, by rule." });
}

/** The config's schema. It knows the options of `rules` alone, so that only the families in use need loading. */
export function configSchema(rules: readonly Rule[]): z.ZodType {
  const settings = settingsSchema(rules);
  const allowEntry = z.strictObject({
    rule: z.enum(RULE_KEYS),
    file: glob.optional().describe("A path or glob from the project's root. Every file by default."),
    subject: z.array(z.string()).optional().describe("The finding's subject, or its first parts."),
    reason: z.string().optional().describe("Why this is intended."),
  });
  return z.strictObject({
    $schema: z.string().optional(),
    _extends: z.string().min(1).optional().describe("App and Action: a config to build on, as `owner/repo:path.yml`."),
    presets: z.array(z.enum(PRESET_NAMES)).optional().describe("Presets on top of `recommended`."),
    ignore: z.array(glob).optional().describe("Globs of files that are not checked."),
    rules: settings.optional(),
    overrides: z
      .array(z.strictObject({ files: z.array(glob).min(1), rules: settings }))
      .optional()
      .describe("Settings for some files. A later entry wins."),
    allow: z.array(allowEntry).optional().describe("Findings that are intended."),
    blender: z
      .enum(["auto", "required", "off"])
      .optional()
      .describe("App and Action: whether the checks that need Blender in Docker run."),
  });
}
