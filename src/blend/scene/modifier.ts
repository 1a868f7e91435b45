import { cached } from "../../core/memo.js";
import type { Modifier, Property } from "../../scene/scene.js";
import type { Layout } from "../sdna/layout.js";
import type { Struct } from "../sdna/struct.js";
import { MODIFIER_TYPES, UNKNOWN } from "./identifiers.js";
import { groupOf } from "./properties.js";
import { refOfType } from "./refs.js";

/** A vertex group as something refers to it: by name, or by its number counted from one. */
export type GroupUse = string | number;

const OBJECT_FIELDS = ["object", "target", "mirror_ob", "ob_arm", "ob_source", "ob", "ob_axis", "proximity_ob_target"];
const MASK_FIELDS = ["defgrp_name", "vgroup_name", "vgroup", "anchor_grp_name"];
const NAMES_A_GROUP = /defgrp_name|anchor_grp_name|^vgroup|^vertgroup|vgname$|^namedVG_/;
const MIRROR_BITS = { x: 3, y: 4, z: 5, vertexGroups: 6 };

/** Blender drops the old fluid and smoke simulations when it loads a file. */
const REMOVED = new Set(["FLUID_SIMULATION", "SMOKE"]);

/** Adds the groups that the modifiers use to `uses`. */
export function modifiersOf(object: Struct, uses: GroupUse[]): Modifier[] {
  const modifiers: Modifier[] = [];
  for (const stored of object.list("modifiers")) {
    const head = stored.part("modifier");
    const type = MODIFIER_TYPES[head?.int("type") ?? 0] ?? UNKNOWN;
    if (!head || REMOVED.has(type)) continue;
    const modifier = modifierOf(stored, head, type);
    modifiers.push(modifier);
    uses.push(modifier.vertexGroup);
    const settings = [stored.follow("sim_parms"), stored.follow("coll_parms"), stored.follow("flow")];
    for (const owner of [stored, ...settings]) addGroupFields(owner, uses);
    for (const surface of stored.follow("canvas")?.list("surfaces") ?? []) uses.push(surface.text("output_name"));
    if (type !== "NODES") continue;
    // The inputs moved from the settings to the modifier in Blender 5.2.
    const inputs = head.follow("system_properties") ?? stored.part("settings")?.follow("properties");
    addStrings(groupOf(inputs), uses);
  }
  return modifiers;
}

function modifierOf(stored: Struct, head: Struct, type: string): Modifier {
  const modifier: Modifier = {
    name: head.text("name"),
    type,
    showViewport: head.bit("mode", 0),
    showRender: head.bit("mode", 1),
    object: refOfType(stored.id(OBJECT_FIELDS.find((field) => stored.has(field)) ?? ""), "OB"),
    vertexGroup: maskOf(stored, type),
  };
  if (stored.has("subtarget") || type === "HOOK") modifier.subtarget = stored.text("subtarget");
  if (type === "NODES") modifier.nodeGroup = refOfType(stored.id("node_group"), "NT");
  if (type === "ARMATURE") modifier.armature = armatureSettings(stored.int("deformflag"), stored.int("multi") !== 0);
  if (type === "MIRROR") {
    const bit = (name: keyof typeof MIRROR_BITS) => stored.bit("flag", MIRROR_BITS[name]);
    modifier.mirror = { axes: [bit("x"), bit("y"), bit("z")], vertexGroups: bit("vertexGroups") };
  }
  return modifier;
}

export const armatureSettings = (flags: number, multiModifier: boolean): Modifier["armature"] => ({
  useVertexGroups: (flags & 1) !== 0,
  useEnvelopes: (flags & 2) !== 0,
  preserveVolume: (flags & 4) !== 0,
  multiModifier,
});

function maskOf(stored: Struct, type: string): string {
  if (type === "LATTICE" || type === "CURVE" || type === "HOOK") return stored.text("name");
  if (type.startsWith("GREASE_PENCIL_")) return stored.part("influence")?.text("vertex_group_name") ?? "";
  const field = MASK_FIELDS.find((name) => stored.layout.field(name).type === "char");
  return field ? stored.text(field) : "";
}

/** Fields are told by their names, so that a modifier from a later Blender counts too. */
const groupFieldsOf = cached(({ fields }: Layout) =>
  [...fields].filter(([name, { isPointer }]) => !isPointer && NAMES_A_GROUP.test(name)),
);

export function addGroupFields(owner: Struct | undefined, uses: GroupUse[]): void {
  if (!owner) return;
  for (const [name, { type, count }] of groupFieldsOf(owner.layout)) {
    if (type === "char") uses.push(owner.text(name));
    else if (type === "short") for (let i = 0; i < count; i++) uses.push(owner.element(name, i) ?? 0);
  }
}

function addStrings(value: Property, uses: GroupUse[]): void {
  if (typeof value === "string") uses.push(value);
  else if (value instanceof Map) for (const inner of value.values()) addStrings(inner, uses);
}
