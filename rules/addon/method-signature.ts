import { type Callback, callbacksOf } from "../../src/addon/api/tables.js";
import { memberOf } from "../../src/addon/python/lifecycle.js";
import { describe, isKnown, type Value } from "../../src/addon/python/values.js";
import { groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import { NOT_ENABLED, registeredClasses } from "./_classes.js";
import { once, unless } from "./_python.js";

const PARAMETERS: Record<string, string> = {
  execute: "self, context",
  invoke: "self, context, event",
  modal: "self, context, event",
  draw: "self, context",
  poll: "cls, context",
  description: "cls, context, properties",
};

function faultOf(
  value: Value,
  type: string,
  { name, kind, least, most }: Callback,
): [problem: string, help: string] | undefined {
  if (!isKnown(value) || value.kind === "bound") return undefined;
  if (value.kind !== "function" || value.method === "property") {
    return [
      `is ${value.kind === "function" ? "a property" : describe(value)}, but Blender expects a method of that name`,
      "Choose another name for it.",
    ];
  }
  if (kind === "class" && value.method !== "class") return ["is not a class method", "Put @classmethod above it."];
  if (kind === "plain" && value.method === "class")
    return ["is a class method, which it must not be", "Remove @classmethod."];
  if (value.positional >= least && value.positional <= most) return undefined;
  const wanted = least === most ? String(least) : `${least} to ${most}`;
  const usual = /^(Operator|Panel|Menu|Header)$/.test(type) && PARAMETERS[name];
  return [
    `has ${count(value.positional, "parameter")} where Blender expects ${wanted}`,
    usual ? `Write def ${name}(${usual}).` : `Give it ${wanted}, counting the first.`,
  ];
}

export default defineRule({
  id: "addon/method-signature",
  input: "addon",
  severity: "error",
  summary: "Methods that Blender calls must have the parameters and the kind that it expects.",
  explanation: `Blender counts a method's parameters when it registers the class: \`execute(self, context)\`,
\`invoke(self, context, event)\`, \`draw(self, context)\` and so on. Parameters with defaults count, and \`*args\` does not.
\`poll\` and \`description\` must be class methods, and the others must not be.

Correct the parameters, or add \`@classmethod\`.

A method behind a decorator that cannot be resolved stays quiet.`,
  check({ addon: { python }, report }) {
    const say = once(report);
    for (const [type, classes] of groupBy(registeredClasses(python), (registered) => registered.type)) {
      for (const [name, forms] of groupBy(callbacksOf(type, python.versions), ({ name }) => name)) {
        for (const { cls, sure } of classes) {
          const member = memberOf(cls, name);
          const fault = member && faultOf(member.value, type, forms[0]);
          if (!member || !fault || forms.some((form) => !faultOf(member.value, type, form))) continue;
          say(member.at, {
            subject: [member.owner.name, name],
            message: `${quote(name)} of ${quote(member.owner.name)} ${fault[0]}, ${NOT_ENABLED}.`,
            help: fault[1],
            ...unless(sure),
          });
        }
      }
    }
  },
});
