// What moves what, in the steps that Blender's dependency graph takes, so that a loop here is a loop there.
import { cached, groupBy, memoise } from "../core/memo.js";
import { boneAt, type Chain, chainsIn, constraintsIn, isTemplate, type Placed, targetsOf } from "./constraints.js";
import { components } from "./cycles.js";
import type { Linked } from "./links.js";
import { type RigBone, resolve, rigOf } from "./rig.js";
import type { ConstraintTarget, Ref, SceneObject } from "./scene.js";

/** One step of evaluation, as its index in the graph. */
type Step = number;

/** A step waits for another because of a constraint. */
interface Tie {
  owner: Step;
  step: Step;
  through: Placed;
  target: ConstraintTarget;
}

/** These read the shape of their target, not only its place. */
const READS_GEOMETRY = new Set(["SHRINKWRAP", "SPLINE_IK", "FOLLOW_PATH", "CLAMP_TO"]);

/** The objects that have a constraint or that something waits for. No loop passes through the bones of another. */
function involvedIn({ scene }: Linked, constraints: readonly Placed[]): Set<string | undefined> {
  const names = new Set<string | undefined>();
  for (const { object, constraint } of constraints) {
    names.add(object.name);
    for (const target of targetsOf(constraint)) names.add(target.object?.name);
  }
  for (const { parent, parentType, modifiers } of scene.objects) {
    if (parentType === "BONE") names.add(parent?.name);
    for (const { object } of modifiers) names.add(object?.name);
  }
  return names;
}

class Graph {
  /** What each step waits for. */
  readonly needs: Step[][] = [];
  readonly ties: Tie[] = [];
  readonly #family = <K>(): ((key: K) => Step) => memoise(() => this.needs.push([]) - 1);
  readonly placed = this.#family<SceneObject>();
  readonly shaped = this.#family<SceneObject>();
  readonly posed = this.#family<SceneObject>();
  /** A bone before its IK chain is solved, and after. */
  readonly ready = this.#family<RigBone>();
  readonly done = this.#family<RigBone>();
  readonly solved = this.#family<RigBone>();
  readonly #roots = new Map<RigBone, Set<RigBone>>();

  constructor(readonly blend: Linked) {
    const chains = chainsIn(blend).filter((chain) => chain.active && !isTemplate(chain) && this.#isEnabled(chain));
    for (const chain of chains) this.#addChain(chain);
    const constraints = constraintsIn(blend).filter((placed) => placed.active && !isTemplate(placed));
    const involved = involvedIn(blend, constraints);
    for (const object of blend.scene.objects) this.#addObject(object, involved.has(object.name));
    for (const placed of constraints) this.#addConstraint(placed);
  }

  #wait(owner: Step, step: Step): void {
    this.needs[owner]?.push(step);
  }

  #tie(tie: Tie): void {
    this.#wait(tie.owner, tie.step);
    this.ties.push(tie);
  }

  #local(ref: Ref | undefined): SceneObject | undefined {
    return ref?.library ? undefined : resolve(this.blend, "objects", ref)?.item;
  }

  #isEnabled({ target, pole, object, bone }: Chain): boolean {
    const works = (each: ConstraintTarget): boolean =>
      this.#local(each.object) !== object || !!boneAt(this.blend, each);
    return target !== undefined && boneAt(this.blend, target) !== bone && works(target) && (!pole || works(pole));
  }

  /** Bones of one IK tree see each other as they are before it is solved. */
  #seenFrom(bone: RigBone | undefined, other: RigBone): Step {
    const theirs = this.#roots.get(other);
    const together = bone && theirs && [...(this.#roots.get(bone) ?? [])].some((root) => theirs.has(root));
    return together ? this.ready(other) : this.done(other);
  }

  #stepsOf(target: ConstraintTarget, type: string, from?: RigBone): Step[] {
    const object = this.#local(target.object);
    if (!object) return [];
    const bone = boneAt(this.blend, target);
    if (bone) return [this.#seenFrom(from, bone)];
    const shape = READS_GEOMETRY.has(type) || (target.subtarget !== "" && /^(MESH|LATTICE)$/.test(object.type));
    return shape ? [this.placed(object), this.shaped(object)] : [this.placed(object)];
  }

  #addChain(chain: Chain): void {
    const root = chain.bones.at(-1);
    if (!root) return;
    const solver = this.solved(root);
    const ownTarget = this.#local(chain.target?.object) === chain.object ? boneAt(this.blend, chain.target) : undefined;
    for (const bone of ownTarget ? [...chain.bones, ownTarget] : chain.bones) {
      this.#roots.set(bone, (this.#roots.get(bone) ?? new Set<RigBone>()).add(root));
    }
    for (const bone of chain.bones) {
      this.#wait(solver, this.ready(bone));
      this.#wait(this.done(bone), solver);
    }
    for (const target of [chain.target, chain.pole]) {
      if (!target) continue;
      for (const step of this.#stepsOf(target, chain.constraint.type))
        this.#tie({ owner: solver, step, through: chain, target });
    }
  }

  #addObject(object: SceneObject, withBones: boolean): void {
    const parent = this.#local(object.parent);
    if (parent) {
      const bone = object.parentType === "BONE" ? rigOf(this.blend, parent)?.bone(object.parentBone) : undefined;
      this.#wait(this.placed(object), bone ? this.done(bone) : this.placed(parent));
    }
    for (const { type, object: ref, subtarget = "", showViewport } of object.modifiers) {
      const source = showViewport ? this.#local(ref) : undefined;
      if (!source) continue;
      const steps = type === "ARMATURE" ? [this.posed(source)] : [];
      for (const step of type === "HOOK" ? this.#stepsOf({ object: ref, subtarget }, type) : steps) {
        this.#wait(this.shaped(object), step);
      }
    }
    for (const bone of (withBones && rigOf(this.blend, object)?.bones) || []) {
      const ready = this.ready(bone);
      this.#wait(ready, bone.parent ? this.#seenFrom(bone, bone.parent) : this.placed(object));
      const done = this.done(bone);
      this.#wait(done, ready);
      this.#wait(this.posed(object), done);
    }
  }

  #addConstraint(placed: Placed): void {
    const { constraint, object, bone, boneName } = placed;
    if (constraint.ik || constraint.splineIk) return;
    if (boneName !== undefined && !bone) return;
    const owner = bone ? this.ready(bone) : this.placed(object);
    for (const target of targetsOf(constraint)) {
      // Blender disables a constraint on itself, which is another fault.
      if (bone ? boneAt(this.blend, target) === bone : this.#local(target.object) === object) continue;
      for (const step of this.#stepsOf(target, constraint.type, bone))
        this.#tie({ owner, step, through: placed, target });
    }
  }
}

/** A constraint that closes a loop, and the target through which it does. */
export interface Loop {
  through: Placed;
  target: ConstraintTarget;
  /** Equal for the constraints of one loop. */
  id: number;
}

function loopsAmong(needs: readonly Step[][], ties: readonly Tie[]): Loop[] {
  const ids = components(needs);
  return ties
    .filter(({ owner, step }) => ids[owner] === ids[step])
    .sort((a, b) => a.owner - b.owner)
    .map(({ owner, through, target }) => ({ through, target, id: ids[owner] as number }));
}

/** The loops that pass through an IK target or pole, and those that would remain without them. */
export const loopsIn = cached((blend: Linked): { ik: Loop[]; other: Loop[][] } => {
  if (!constraintsIn(blend).some(({ active }) => active)) return { ik: [], other: [] };
  const { needs, ties } = new Graph(blend);
  const all = loopsAmong(needs, ties);
  const isIk = ({ through }: Tie): boolean => through.constraint.ik !== undefined;
  for (const { owner, step } of ties.filter(isIk)) needs[owner]?.splice(needs[owner].lastIndexOf(step), 1);
  const other =
    all.length > 0
      ? loopsAmong(
          needs,
          ties.filter((tie) => !isIk(tie)),
        )
      : [];
  const ik = all.filter(({ through }) => through.constraint.ik);
  // A foot that copies the rotation of its misparented IK target has the same cause as the chain.
  const blamed = new Set(ik.flatMap(({ target }) => boneAt(blend, target) ?? []));
  const isBlamed = ({ target }: Loop): boolean => blamed.has(boneAt(blend, target) as RigBone);
  return { ik, other: [...groupBy(other, ({ id }) => id).values()].filter((loop) => !loop.some(isBlamed)) };
});
