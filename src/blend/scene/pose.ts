import type { Constraint, PoseBone, Properties, Ref, RotationMode } from "../../scene/scene.js";
import type { Struct } from "../sdna/struct.js";
import { constraintsOf } from "./constraint.js";
import type { LocalTest } from "./override.js";
import { propertiesOf } from "./properties.js";
import { refOfType } from "./refs.js";
import { isPosed, ORIGIN, rotationModeOf } from "./transform.js";

const IK_LOCKS_AND_LIMITS = 0b111111;
const TRANSFORM_LOCKS = 0x3ff;

class StoredPoseBone implements PoseBone {
  readonly name: string;
  readonly rotationMode: RotationMode;
  readonly constraints: Constraint[];
  readonly customShape: Ref | undefined;
  readonly custom: Properties;
  readonly registered: Properties;

  constructor(
    private readonly channel: Struct,
    isLocal: LocalTest | undefined,
  ) {
    const { custom, registered } = propertiesOf(channel, "prop");
    this.name = channel.text("name");
    this.rotationMode = rotationModeOf(channel, "QUATERNION");
    this.constraints = constraintsOf(channel, isLocal);
    this.customShape = refOfType(channel.id("custom"), "OB");
    this.custom = custom;
    this.registered = registered;
  }

  get posed(): boolean {
    return isPosed(this.channel, this.rotationMode);
  }

  get ikLimited(): boolean {
    const { channel } = this;
    const stiffness = channel.floats("stiffness", ORIGIN);
    return (
      (channel.int("ikflag") & IK_LOCKS_AND_LIMITS) !== 0 ||
      stiffness[0] !== 0 ||
      stiffness[1] !== 0 ||
      stiffness[2] !== 0
    );
  }

  get locks(): number {
    return this.channel.int("protectflag") & TRANSFORM_LOCKS;
  }
}

export function poseBoneOf(channel: Struct, isLocal: LocalTest | undefined): PoseBone {
  const bone = new StoredPoseBone(channel, isLocal);
  if (channel.file.onDemand) return bone;
  const { name, rotationMode, constraints, customShape, posed, ikLimited, locks, custom, registered } = bone;
  return { name, rotationMode, constraints, customShape, posed, ikLimited, locks, custom, registered };
}
