import * as z from "zod";
import { messageOf } from "../errors.js";
import { compilePattern } from "../pattern.js";
import type { Rule } from "../rule.js";

/** A regular expression, for `matches`. */
const pattern = (): z.ZodString =>
  z
    .string()
    .max(1000)
    .superRefine((source, context) => {
      try {
        compilePattern(source);
      } catch (error) {
        const message = `is not a valid pattern (${messageOf(error)}). Patterns use RE2 syntax, which has no lookahead or back-references`;
        context.addIssue({ code: "custom", message });
      }
    });

/** What an option builds its schema from. Handing over the whole of zod would put the whole of it in the bundle. */
const KIT = {
  array: z.array,
  boolean: z.boolean,
  enum: z.enum,
  int: z.int,
  number: z.number,
  pattern,
  record: z.record,
  strictObject: z.strictObject,
  string: z.string,
  union: z.union,
};

export type SchemaKit = typeof KIT;

export function optionSchemas({ options = {} }: Pick<Rule, "options">): Record<string, z.ZodType> {
  return Object.fromEntries(
    Object.entries(options).map(([name, { description, schema, default: usual }]) => {
      const given = schema(KIT);
      return [name, (usual === undefined ? given.optional() : given.default(usual)).describe(description)];
    }),
  );
}
