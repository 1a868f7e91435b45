// Options name their schema without loading zod, which a run needs only to check a config.
import type { ZodType } from "zod";
import type { SchemaKit } from "./config/schema-kit.js";

export interface Option<T = unknown> {
  description: string;
  /** What a config may give. The rule gets that as it is written, so the schema must not transform it. */
  schema(z: SchemaKit): ZodType;
  default: T;
}

type Schema<T> = (z: SchemaKit) => ZodType<T, T>;

/** Declares one of a rule's options. Without a default it may be unset. */
export function option<T>(description: string, schema: Schema<T>): Option<T | undefined>;
export function option<T>(description: string, schema: Schema<T>, usual: NoInfer<T>): Option<T>;
export function option<T>(description: string, schema: Schema<T>, usual?: T): Option<T | undefined> {
  return { description, schema, default: usual };
}
