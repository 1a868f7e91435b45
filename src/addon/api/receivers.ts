import { memoise } from "../../core/memo.js";
import type { Use } from "../python/model.js";
import { HISTORY, TELLTALES } from "./history.js";
import { storedTable } from "./stored-table.js";
import { apiSet } from "./tables.js";

const types = storedTable("types.generated.json");

/** Stands for `Object.data`, whose real type depends on the object. */
const OBJECT_DATA = "ObjectData";

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(/\s+/).map((pair) => pair.split(":") as [string, string]));

/** Members that RNA does not list: the context's depend on the editor, and the others are written in Python. */
const UNLISTED = new Map([
  [
    "Context",
    pairs(`object:Object active_object:Object edit_object:Object pose_object:Object selected_objects:[Object]
      selected_editable_objects:[Object] visible_objects:[Object] armature:Armature mesh:Mesh material:Material
      active_pose_bone:PoseBone selected_pose_bones:[PoseBone] visible_pose_bones:[PoseBone] edit_bone:EditBone
      selected_editable_bones:[EditBone] selected_bones:[EditBone] active_action:Action`),
  ],
  ["Object", pairs(`data:${OBJECT_DATA} children:[Object] children_recursive:[Object]`)],
]);

/** Attributes that give away their type whatever they are read from. */
const ANCHORS = pairs(`edit_bones:ArmatureEditBones[EditBone] animation_data:AnimData animation_data_create():AnimData
  eevee:SceneEEVEE sequence_editor:SequenceEditor view_layer:ViewLayer active_material:Material node_tree:NodeTree
  pose:Pose scene:Scene layout:UILayout`);

const SURE_ANCHOR = /^(?:edit_bones|animation_data|eevee|sequence_editor)$/;

/** What a variable is by convention. */
const CUSTOMARY = pairs(`obj:Object ob:Object scene:Scene scn:Scene mesh:Mesh armature:Armature action:Action
  material:Material mat:Material layout:UILayout node_tree:NodeTree pose_bone:PoseBone pbone:PoseBone edit_bone:EditBone`);

/** A type and its bases. */
const lineage = memoise((type: string): string[] => {
  if (type === OBJECT_DATA) return ["Mesh", "Armature", "ID"];
  const line: string[] = [];
  for (let name: string | undefined = type.split("[")[0]; name; name = types("bases").get(name)) line.push(name);
  return line;
});

const linksOf = memoise((type: string) => pairs(types("links").get(type) ?? ""));

function linkOf(type: string, member: string): string | undefined {
  const element = /\[(\w+)\]/.exec(type)?.[1];
  if (element && (member === "[]" || member === "get()")) return element;
  if (/^(copy|evaluated_get)\(\)$/.test(member)) return type === "Context" ? undefined : type;
  for (const name of lineage(type)) {
    const target = UNLISTED.get(name)?.get(member) ?? linksOf(name).get(member);
    if (target) return target;
  }
  return undefined;
}

/** The key under which the tables know a member, with what follows it: `(keyword)`, `=VALUE`. */
export function keyOf(type: string, rest: string): string | undefined {
  return lineage(type)
    .map((name) => `${name}.${rest}`)
    .find((key) => apiSet("change").has(key) || HISTORY.has(key));
}

/** An attribute in a dotted name, with what is known of the thing that it is read from. */
export interface Step {
  member: string;
  /** The full name, while it is still a module's: `bpy.utils.register_module`. */
  path?: string;
  type?: string;
  /** The type follows from `bpy`, and not from a name's sound. */
  certain: boolean;
}

/** Parts a name from the calls and subscripts after it. */
function cut(part: string): [name: string, tail: string] {
  const at = part.search(/[[(]/);
  return at < 0 ? [part, ""] : [part.slice(0, at), part.slice(at)];
}

const ROOTS = pairs("bpy.context:Context bpy.data:BlendData");

const choiceOf = (names: Iterable<string>): string => [...names].map((name) => cut(name)[0]).join("|");
const TYPED = new RegExp(
  `^(?:${choiceOf(CUSTOMARY.keys())})\\.|\\.(?:${choiceOf([...ANCHORS.keys(), ...TELLTALES.keys()])})\\b`,
);

/** Whether anything in a name that is not imported gives away a type. In most, nothing does. */
export const mayBeTyped = (name: string): boolean => TYPED.test(name);

/** Follows a name such as `bpy.context.object.pose.bones[].bone.layers` through Blender's types. `origin` is a `Use`'s root. */
export function stepsOf(name: string, origin: string): Step[] {
  const [first = "", ...parts] = name.split(".");
  const [head, headTail] = cut(first);
  const foreign = origin === "import" && head !== "bpy";
  let path = origin === "import" && !headTail ? head : undefined;
  let type = origin === "variable" && !headTail ? CUSTOMARY.get(head) : undefined;
  let certain = false;
  return parts.map((part): Step => {
    const [member, tail] = cut(part);
    path &&= `${path}.${member}`;
    const telltale = type || path || foreign ? undefined : TELLTALES.get(member)?.split(".")[0];
    const step = {
      member,
      certain: certain || telltale !== undefined,
      path: path || undefined,
      type: path ? undefined : (type ?? telltale ?? ""),
    };
    const called = tail.startsWith("()") ? `${member}()` : member;
    const root = ROOTS.get(path ?? "");
    const linked = root ?? (type && linkOf(type, called));
    certain = root !== undefined || (certain && Boolean(linked)) || (!foreign && SURE_ANCHOR.test(member));
    type = linked || (path || foreign ? undefined : ANCHORS.get(called));
    for (const suffix of tail.slice(called.length - member.length).match(/../g) ?? [])
      type &&= suffix === "[]" ? linkOf(type, suffix) : undefined;
    if (root || tail) path = undefined;
    return step;
  });
}

/** Grease Pencil data has `layers` too, but only an armature's can be assigned. */
export const isAmbiguous = ({ type, member }: Step, use: Use): boolean =>
  type === OBJECT_DATA && member === "layers" && !(use.access === "write" && /\.layers(\[\])?$/.test(use.name));
