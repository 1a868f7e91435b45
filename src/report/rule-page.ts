import * as z from "zod";
import { optionSchemas } from "../core/config/schema-kit.js";
import type { Rule } from "../core/rule.js";

export interface OptionDescription {
  name: string;
  type: string;
  default?: unknown;
  description: string;
}

type JsonSchema = z.core.JSONSchema.JSONSchema;

function typeOf(schema: JsonSchema): string {
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => `\`${value}\``).join(" or ");
  if (schema.anyOf) return schema.anyOf.map(typeOf).join(" or ");
  if (schema.type === "array") return `list of ${typeOf((schema.items ?? {}) as JsonSchema)}`;
  if (schema.properties) return `{ ${Object.keys(schema.properties).join(", ")} }`;
  return (
    { string: "text", integer: "whole number", boolean: "`true` or `false`", object: "map" }[String(schema.type)] ??
    String(schema.type ?? "values")
  );
}

export function optionsOf(rule: Rule): OptionDescription[] {
  const { properties = {} } = z.toJSONSchema(z.object(optionSchemas(rule)), { io: "input", unrepresentable: "any" });
  return Object.entries(properties as Record<string, JsonSchema>).map(([name, schema]) => ({
    name,
    type: typeOf(schema),
    default: schema.default,
    description: schema.description ?? "",
  }));
}

/** A value as it would be written in the config. */
function inYaml(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inYaml).join(", ")}]`;
  if (typeof value === "object" && value !== null) {
    return `{ ${Object.entries(value)
      .map(([key, inner]) => `${inYaml(key)}: ${inYaml(inner)}`)
      .join(", ")} }`.replace("{  }", "{}");
  }
  return typeof value === "string" && /^[A-Za-z_.][\w./-]*$/.test(value) ? value : JSON.stringify(value);
}

/** A rule's page, in Markdown that also reads well in a terminal. */
export function rulePage(rule: Rule): string {
  const presets = Object.entries(rule.presets ?? {}).map(
    ([name, setting]) => `- Under \`${name}\`: \`${inYaml(setting)}\``,
  );
  const options = optionsOf(rule).map((option) => {
    const usual = option.default === undefined ? "" : `; default \`${inYaml(option.default)}\``;
    return `- \`${option.name}\` (${option.type}${usual}): ${option.description}`;
  });
  return [
    `# ${rule.id}`,
    "",
    rule.summary,
    "",
    `- By default: \`${rule.severity}\``,
    ...presets,
    ...(rule.fixable ? ["- `rigcheck fix` repairs it where there is one right repair."] : []),
    ...(rule.unchecked ? ["- It counts in a pull request even when the base had it too."] : []),
    "",
    rule.explanation.trim(),
    ...(options.length > 0 ? ["", "## Options", "", ...options] : []),
    "",
  ].join("\n");
}
