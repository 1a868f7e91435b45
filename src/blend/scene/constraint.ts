import { appended } from "../../core/lists.js";
import type { Constraint, ConstraintTarget } from "../../scene/scene.js";
import type { Struct } from "../sdna/struct.js";
import { actionUse } from "./animation.js";
import { settingsOf } from "./constraint-settings.js";
import { CONSTRAINT_TYPES, UNKNOWN } from "./identifiers.js";
import type { LocalTest } from "./override.js";
import { refOfType } from "./refs.js";

const MUTED_BIT = 9;
const CUSTOM_SPACE = 5;
const IK_BITS = { tail: 0, rotation: 1, stretch: 4, location: 5 };

/** These do nothing any more. Blender keeps them in the stack, with no identifier. */
const INERT = new Set(["NULL", "PYTHON"]);

const targetIn = (owner: Struct, object: string, subtarget: string): ConstraintTarget => ({
  object: refOfType(owner.id(object), "OB"),
  subtarget: owner.text(subtarget),
});

export function constraintsOf(owner: Struct, isLocal: LocalTest | undefined): Constraint[] {
  let constraints: Constraint[] = [];
  for (const stored of owner.list("constraints", "bConstraint")) {
    const type = CONSTRAINT_TYPES[stored.int("type")] ?? UNKNOWN;
    // It went with the game engine, and Blender drops it.
    if (type === "RIGID_BODY_JOINT") continue;
    const data = INERT.has(type) ? undefined : stored.follow("data");
    const constraint = constraintOf(stored, data ? type : "", data);
    if (isLocal) constraint.local = isLocal(owner, stored);
    constraints = appended(constraints, constraint);
  }
  return constraints;
}

class StoredConstraint implements Constraint {
  readonly name: string;
  readonly muted: boolean;
  readonly influence: number;
  readonly targets: ConstraintTarget[];

  constructor(
    readonly stored: Struct,
    readonly type: string,
    private readonly data: Struct | undefined,
  ) {
    this.name = stored.text("name");
    this.muted = stored.bit("flag", MUTED_BIT);
    this.influence = stored.float("enforce");
    this.targets = data ? targetsOf(data) : [];
  }

  get settings(): Constraint["settings"] {
    return this.data && settingsOf(this.type, this.stored, this.data);
  }
}

function settled(constraint: StoredConstraint): Constraint {
  if (constraint.stored.file.onDemand) return constraint;
  const { name, type, muted, influence, targets, settings } = constraint;
  return { name, type, muted, influence, targets, settings };
}

function constraintOf(stored: Struct, type: string, data: Struct | undefined): Constraint {
  const constraint = settled(new StoredConstraint(stored, type, data));
  if (!data) return constraint;
  if (stored.int("ownspace") === CUSTOM_SPACE || stored.int("tarspace") === CUSTOM_SPACE) {
    constraint.space = targetIn(stored, "space_object", "space_subtarget");
  }
  if (type === "IK") constraint.ik = ikOf(data);
  else if (type === "SPLINE_IK") constraint.splineIk = { chainLength: Math.max(0, data.int("chainlen")) };
  else if (type === "ACTION") constraint.action = actionUse(data, "act", "action_slot_handle");
  return constraint;
}

function targetsOf(data: Struct): ConstraintTarget[] {
  if (data.has("tar")) return [targetIn(data, "tar", "subtarget")];
  if (data.has("target")) return [targetIn(data, "target", "subtarget")];
  return data.list("targets", "bConstraintTarget").map((target) => targetIn(target, "tar", "subtarget"));
}

function ikOf(data: Struct): Constraint["ik"] {
  const angle = data.float("poleangle");
  return {
    pole: targetIn(data, "poletar", "polesubtarget"),
    poleAngle: data.file.since(250, 13) ? angle : Math.fround((angle * Math.PI) / 180),
    chainLength: Math.max(0, data.int("rootbone")),
    useTail: data.bit("flag", IK_BITS.tail),
    useLocation: data.bit("flag", IK_BITS.location),
    useRotation: data.bit("flag", IK_BITS.rotation),
    useStretch: data.bit("flag", IK_BITS.stretch),
  };
}
