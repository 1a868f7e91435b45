import type { Action, ActionSlot, FCurve } from "../../scene/scene.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { CURVE_MUTED_BIT, hasSlots } from "./animation.js";
import { dataBlockOf } from "./data-block.js";
import { ID_TYPES } from "./identifiers.js";
import { keysOf, StoredKeys } from "./keys.js";
import { upgraded } from "./upgrades.js";

export function readAction(id: IdBlock, action: Struct): Action {
  return Object.assign(dataBlockOf(id, action), {
    slots: hasSlots(action.file) ? slotsOf(action) : [legacySlot(action)],
  });
}

/** Two letters, stored as a number. */
function targetType(owner: Struct, field: string): string | undefined {
  const code = owner.int(field);
  const letters = [code & 0xff, (code >> 8) & 0xff];
  return ID_TYPES.get(String.fromCharCode(...(owner.file.littleEndian ? letters : letters.reverse())));
}

function legacySlot(action: Struct): ActionSlot {
  const slot = new LegacySlot(action, targetType(action, "idroot"));
  return action.file.onDemand ? slot : { name: slot.name, targetType: slot.targetType, curves: slot.curves };
}

/** Rules leave out most actions that nothing plays. */
class LegacySlot implements ActionSlot {
  readonly name = "";
  private read: FCurve[] | undefined = undefined;

  constructor(
    private readonly action: Struct,
    readonly targetType: string | undefined,
  ) {}

  get curves(): FCurve[] {
    this.read ??= this.action.list("curves", "FCurve").map(curveOf);
    return this.read;
  }
}

const members = (owner: Struct | undefined, field: string, type: string) =>
  owner?.pointers(`${field}_array`, type, owner.int(`${field}_array_num`)) ?? [];

/** `curves` is still written, but holds the first slot only. */
function slotsOf(action: Struct): ActionSlot[] {
  const slots = new Map<number, ActionSlot>();
  for (const slot of members(action, "slot", "ActionSlot")) {
    if (!slot) continue;
    const handle = slot.int("handle");
    slots.set(handle, { handle, name: slot.text("name").slice(2), targetType: targetType(slot, "idtype"), curves: [] });
  }
  const keyframes = members(action, "strip_keyframe_data", "ActionStripKeyframeData");
  const strips = members(action, "layer", "ActionLayer").flatMap((layer) => members(layer, "strip", "ActionStrip"));
  for (const strip of strips) {
    for (const bag of members(strip && keyframes[strip.int("data_index")], "channelbag", "ActionChannelBag")) {
      const slot = bag && slots.get(bag.int("slot_handle"));
      for (const curve of members(slot && bag, "fcurve", "FCurve")) if (curve) slot?.curves.push(curveOf(curve));
    }
  }
  return [...slots.values()];
}

function curveOf(stored: Struct): FCurve {
  const curve = stored.file.onDemand ? new StoredKeys(stored) : keysOf(stored);
  curve.path = stored.text("rna_path");
  curve.index = stored.int("array_index");
  curve.muted = stored.bit("flag", CURVE_MUTED_BIT);
  return upgraded(stored.file, curve);
}
