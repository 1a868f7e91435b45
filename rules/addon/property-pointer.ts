import { apiSet } from "../../src/addon/api/tables.js";
import { describe, isKnown } from "../../src/addon/python/values.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { checkProperties, type Fault, type Property, propertiesOf } from "./_properties.js";

/** Blender's own types that are property groups. */
const GROUPS =
  /^(PropertyGroup|Operator(FileListElement|MousePath|StrokeElement)|SelectedUvElement|AssetHandle|NodeSocketVirtual)$/;

function faultOf({ function: name, call, ownerType }: Property): Omit<Fault, "argument"> | undefined {
  const type = call.keywords.get("type");
  if (!type || !/^(Pointer|Collection)/.test(name)) return undefined;
  if (isKnown(type) && type.kind !== "class")
    return { problem: `has ${describe(type)} as its type`, help: "Give the class itself." };
  const own = type.kind === "class" ? type : undefined;
  const base = own
    ? own.blenderType
    : type.kind === "external"
      ? /^bpy\.types\.(\w+)$/.exec(type.name)?.[1]
      : undefined;
  if (own && !base && !own.open)
    return {
      problem: `has the type ${quote(own.name)}, which is a plain class`,
      help: "Derive it from bpy.types.PropertyGroup.",
    };
  if (!base || GROUPS.test(base) || !apiSet("type").has(base) || /^[A-Z\d]+_/.test(base)) return undefined;
  const shown = quote(own?.name ?? base);
  const isData = base === "ID" || apiSet("idType").has(base);
  if (name === "CollectionProperty") {
    return {
      problem: `collects ${shown}, which is not a property group`,
      help: `Collect a PropertyGroup that holds ${isData ? "a pointer to it" : "its name"}.`,
    };
  }
  const help = "Store its name in a StringProperty.";
  if (!isData) return { problem: `points at ${shown}, which is neither a data-block nor a property group`, help };
  return /^(Operator|AddonPreferences)$/.test(ownerType)
    ? { problem: `points at the data-block ${shown}, which an ${ownerType} cannot hold`, help }
    : undefined;
}

export default defineRule({
  id: "addon/property-pointer",
  input: "addon",
  severity: "error",
  summary: "A pointer or collection must have a type that Blender can store.",
  explanation: `A \`PointerProperty\` can point at a property group or at a data-block such as an object, and a \`CollectionProperty\` can
hold only property groups. Blender refuses anything else, such as \`Bone\` or \`KeyMapItem\`. Operators and preferences
cannot point at data-blocks at all.

Store the name in a \`StringProperty\`, and look the thing up when it is needed. For a list of data-blocks, collect a
property group that has a pointer.

\`addon/register-order\` checks that a group is registered before it is used.`,
  check({ addon: { python }, report }) {
    checkProperties(propertiesOf(python), report, (property, flag) => {
      const fault = faultOf(property);
      if (fault) flag({ argument: "type", ...fault });
    });
  },
});
