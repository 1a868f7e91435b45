// What moves what, in the steps that Blender's dependency graph takes, so that a loop here is a loop there.
import { cached, groupBy, memoise } from "../core/memo.js";
import { boneAt, type Chain, chainsIn, constraintsIn, isTemplate, type Placed, targetsOf } from "./constraints.js";
import { Digraph } from "./cycles.js";
import type { Linked } from "./links.js";
import { type Rig, type RigBone, resolve, rigAt, rigOf } from "./rig.js";
import type { ConstraintTarget, Ref, SceneObject } from "./scene.js";

/** One step of evaluation, as its index in the graph. */
type Step = number;

/** A step waits for another because of a constraint. */
interface Tie {
  owner: Step;
  step: Step;
  edge: number;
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
  readonly needs = new Digraph();
  readonly ties: Tie[] = [];
  readonly #family = <K>(): ((key: K) => Step) => memoise(() => this.needs.addNodes());
  readonly placed = this.#family<SceneObject>();
  readonly shaped = this.#family<SceneObject>();
  readonly posed = this.#family<SceneObject>();
  readonly #firstOf = memoise(({ bones }: Rig): Step => this.needs.addNodes(2 * bones.length));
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

  /** A bone before its IK chain is solved, and after. */
  #ready(rig: Rig, bone: RigBone): Step {
    return this.#firstOf(rig) + 2 * bone.index;
  }

  #done(rig: Rig, bone: RigBone): Step {
    return this.#ready(rig, bone) + 1;
  }

  #tie(owner: Step, step: Step, through: Placed, target: ConstraintTarget): void {
    this.ties.push({ owner, step, edge: this.needs.addEdge(owner, step), through, target });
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
  #isSolvedWith(bone: RigBone | undefined, other: RigBone): boolean {
    const theirs = bone && this.#roots.get(other);
    const ours = theirs && this.#roots.get(bone);
    if (ours) for (const root of ours) if (theirs.has(root)) return true;
    return false;
  }

  #stepsOf(target: ConstraintTarget, type: string, from?: RigBone): Step[] {
    const rig = target.object?.library ? undefined : rigAt(this.blend, target.object);
    const bone = rig?.bone(target.subtarget);
    if (rig && bone) return [this.#isSolvedWith(from, bone) ? this.#ready(rig, bone) : this.#done(rig, bone)];
    const object = this.#local(target.object);
    if (!object) return [];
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
      this.needs.addEdge(solver, this.#ready(chain.rig, bone));
      this.needs.addEdge(this.#done(chain.rig, bone), solver);
    }
    for (const target of [chain.target, chain.pole]) {
      if (!target) continue;
      for (const step of this.#stepsOf(target, chain.constraint.type)) this.#tie(solver, step, chain, target);
    }
  }

  #addObject(object: SceneObject, withBones: boolean): void {
    const parent = this.#local(object.parent);
    if (parent) {
      const rig = object.parentType === "BONE" ? rigOf(this.blend, parent) : undefined;
      const bone = rig?.bone(object.parentBone);
      this.needs.addEdge(this.placed(object), rig && bone ? this.#done(rig, bone) : this.placed(parent));
    }
    for (const { type, object: ref, subtarget = "", showViewport } of object.modifiers) {
      const source = showViewport ? this.#local(ref) : undefined;
      if (!source) continue;
      const steps = type === "ARMATURE" ? [this.posed(source)] : [];
      for (const step of type === "HOOK" ? this.#stepsOf({ object: ref, subtarget }, type) : steps) {
        this.needs.addEdge(this.shaped(object), step);
      }
    }
    const rig = withBones ? rigOf(this.blend, object) : undefined;
    if (rig) this.#addBones(rig);
  }

  #addBones(rig: Rig): void {
    const { needs } = this;
    const [placed, posed, first] = [this.placed(rig.object), this.posed(rig.object), this.#firstOf(rig)];
    for (const bone of rig.bones) {
      const { parent } = bone;
      const ready = first + 2 * bone.index;
      needs.addEdge(ready, parent ? first + 2 * parent.index + (this.#isSolvedWith(bone, parent) ? 0 : 1) : placed);
      needs.addEdge(ready + 1, ready);
      needs.addEdge(posed, ready + 1);
    }
  }

  #addConstraint(placed: Placed): void {
    const { constraint, object, rig, bone, boneName } = placed;
    if (constraint.ik || constraint.splineIk) return;
    if (boneName !== undefined && !bone) return;
    const owner = rig && bone ? this.#ready(rig, bone) : this.placed(object);
    for (const target of targetsOf(constraint)) {
      // Blender disables a constraint on itself, which is another fault.
      if (
        bone
          ? target.subtarget === bone.name && boneAt(this.blend, target) === bone
          : this.#local(target.object) === object
      )
        continue;
      for (const step of this.#stepsOf(target, constraint.type, bone)) this.#tie(owner, step, placed, target);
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

function loopsAmong(needs: Digraph, ties: readonly Tie[]): Loop[] {
  const ids = needs.components();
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
  for (const { edge } of ties.filter(isIk)) needs.removeEdge(edge);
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
