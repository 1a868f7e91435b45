import { describe, isKnown } from "../../src/addon/python/values.js";
import { overlaps } from "../../src/addon/versions.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import { checkProperties, propertiesOf } from "./_properties.js";

const PARAMETERS = new Map([
  ["update", "self, context"],
  ["items", "self, context"],
  ["get", "self"],
  ["set", "self, value"],
  ["poll", "self, object"],
  ["search", "self, context, text"],
  ["get_transform", "self, value, is_set"],
  ["set_transform", "self, new_value, old_value, is_set"],
]);

export default defineRule({
  id: "addon/property-callback",
  input: "addon",
  severity: "error",
  summary: "A property's callbacks must be functions with the parameters that Blender passes.",
  explanation: `Blender counts the parameters of \`update(self, context)\`, \`items(self, context)\`, \`get(self)\`, \`set(self, value)\`,
\`poll(self, object)\` and \`search(self, context, text)\`, and refuses the property if they differ. Parameters with
defaults count, and \`*args\` does not. From 5.0 it also refuses \`set\` without \`get\`.

Correct the parameters. Pass the function itself, without calling it.

A callback that cannot be resolved stays quiet.`,
  check({ addon: { python }, report }) {
    checkProperties(propertiesOf(python), report, ({ call, module }, flag) => {
      call.keywords.forEach((value, argument) => {
        const parameters = PARAMETERS.get(argument);
        if (!parameters || !isKnown(value) || value.kind === "none") return;
        const wanted = parameters.split(",").length;
        if (value.kind === "function" && (value.method === "plain" || value.method === "static")) {
          if (value.positional === wanted) return;
          const problem = `has ${quote(value.name)} as its ${argument}, with ${count(value.positional, "parameter")} where Blender expects ${wanted}`;
          flag({ argument, problem, help: `Give it the parameters (${parameters}).` });
        } else if (argument !== "items") {
          const what = value.kind === "function" ? "a decorated method" : describe(value);
          flag({
            argument,
            problem: `has ${what} as its ${argument}, not a plain function`,
            help: `Pass a function of (${parameters}), without calling it.`,
          });
        }
      });
      const lone = call.keywords.get("set")?.kind === "function" && !call.keywords.has("get") && !call.open;
      if (lone && overlaps(python.versions, { min: [5, 0, 0] }) && !module?.text.includes("app.version")) {
        const sure = !overlaps(python.versions, { below: [5, 0, 0] });
        flag({
          argument: "set",
          problem: "has set without get, which Blender refuses from 5.0",
          help: "Add get, or use update.",
          sure,
        });
      }
    });
  },
});
