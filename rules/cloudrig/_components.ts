import type { Problem } from "../../src/core/finding.js";
import { cached } from "../../src/core/memo.js";
import { quote } from "../../src/core/words.js";
import type { Linked } from "../../src/scene/links.js";
import { hasCloudComponents, poseSettings, rigifyTypeOf, roleOf } from "../../src/scene/metarig.js";
import { type Rig, type RigBone, rigsIn } from "../../src/scene/rig.js";
import type { Settings } from "../../src/scene/settings.js";
import { COMPONENT_TYPES, type ComponentType, moduleOf } from "./_types.js";

export interface Component {
  bone: RigBone;
  /** The module's name, such as `cloud_leg`. */
  type: string;
  /** Unset for a type that is not built in. */
  spec?: ComponentType;
  chain: RigBone[];
  /** The nearest component above. */
  parent?: Component;
  /** One group of its parameters, such as `leg`. */
  params(group: string): Settings;
}

export interface CloudMetarig {
  rig: Rig;
  /** Made when CloudRig was a Rigify feature set: types and parameters are in Rigify's properties. */
  legacy: boolean;
  /** Those that generate: a component that is switched off takes all under it along. */
  components: Component[];
}

function readComponents(rig: Rig, legacy: boolean): Component[] {
  const own = (bone: RigBone): Settings => poseSettings(bone).group("cloudrig_component");
  const typeOf = (bone: RigBone): string => moduleOf(legacy ? rigifyTypeOf(bone) : own(bone).text("component_type"));
  const next = (bone: RigBone): RigBone | undefined =>
    bone.children.find((child) => child.rest.connected && !typeOf(child));
  const components: Component[] = [];
  const within = new Map<RigBone | undefined, Component | "off" | undefined>();
  for (const bone of rig.bones) {
    const [type, parent] = [typeOf(bone), within.get(bone.parent)];
    within.set(bone, parent);
    if (!type || parent === "off") continue;
    if (!own(bone).flag("enabled_toggle", true)) {
      within.set(bone, "off");
      continue;
    }
    const spec = COMPONENT_TYPES.get(type);
    const chain = [bone];
    for (let link = next(bone); link && !spec?.single; link = next(link)) chain.push(link);
    const params = (group: string): Settings =>
      legacy
        ? poseSettings(bone)
            .group("rigify_parameters")
            .prefixed(`CR_${group === "parenting" ? "base" : group}_`)
        : own(bone).group("params").group(group);
    const component = { bone, type, spec, chain, parent, params };
    components.push(component);
    within.set(bone, component);
  }
  return components;
}

/** The CloudRig metarigs whose bones are made in this file. */
export const cloudMetarigsIn = cached((blend: Linked): CloudMetarig[] =>
  rigsIn(blend)
    .filter((rig) => rig.local && roleOf(rig) === "cloudrig-metarig")
    .map((rig) => {
      const legacy = !hasCloudComponents(rig);
      return { rig, legacy, components: readComponents(rig, legacy) };
    }),
);

/** Its message follows the component's title. */
export type Fault = Omit<Problem, "subject" | "marks"> & { within?: string };

/** Reports what `find` gives for each built-in component, on its first bone. */
export function checkComponents(
  { blend, report }: { blend: Linked; report(problem: Problem): void },
  find: (component: Component, metarig: CloudMetarig) => Fault | Fault[] | undefined,
): void {
  for (const metarig of cloudMetarigsIn(blend)) {
    const object = metarig.rig.name;
    for (const component of metarig.components) {
      const { bone, spec, chain } = component;
      const found = spec && find(component, metarig);
      if (!found) continue;
      for (const { within, message, ...problem } of [found].flat()) {
        report({
          subject: within === undefined ? [object, bone.name] : [object, bone.name, within],
          message: `The ${quote(spec?.title ?? "")} component on ${quote(bone.name)} ${message}`,
          marks: [{ object, bones: chain.map(({ name }) => name) }],
          ...problem,
        });
      }
    }
  }
}

export const FAILS = "so generation fails";
