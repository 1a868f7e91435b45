import type { Phase, Place, PyModule, Scope } from "./model.js";
import type { Invocation, Value } from "./values.js";

export const UNNAMED = "unnamed_addon";

/** A name that a class body sets or annotates. */
export interface Member {
  name: string;
  value: Value;
  /** The name. */
  readonly at: Place;
  readonly valueAt: Place;
  owner: PyClass;
  /** It is set under a condition that cannot be resolved. */
  uncertain: boolean;
  /** The `=` of a plain `name = value`. */
  equals?: number;
  /** It is set from outside the class's body. Blender registers a property that is assigned to a registered class. */
  assignedLater?: boolean;
}

export interface PyClass {
  kind: "class";
  name: string;
  module: PyModule;
  readonly at: Place;
  readonly scope: Scope | undefined;
  bases: Value[];
  /** Itself and its bases, in the order that Python searches them. */
  order: Value[];
  /** The type of `bpy.types` that it derives from: `Operator`, `Panel`. */
  blenderType: string | undefined;
  /** An unknown base, decorator or metaclass may give it more members. */
  open: boolean;
  members: Map<string, Member>;
  annotations: Map<string, Member>;
  /** Annotations of attributes in its body, such as `self.size: IntProperty()`. */
  strays: Member[];
  /** It was handed to code that cannot be followed, which may register it. */
  escaped: boolean;
  /** Code reaches into its `__dict__` or `__annotations__`, and may turn assignments into annotations. */
  rewritten: boolean;
  subclasses: PyClass[];
}

/** What is added to Blender and must be taken away again. */
export type Resource =
  | "class"
  | "property"
  | "menu"
  | "handler"
  | "timer"
  | "previews"
  | "keymap-item"
  | "draw-handler"
  | "tool"
  | "translations";

interface Moment {
  phase: Phase;
  readonly at: Place;
  /** It happens whenever the add-on is enabled or disabled. */
  certain: boolean;
  /** It is under a test of Blender's version. */
  versioned: boolean;
}

/** One addition to Blender, or one removal. */
export interface Step extends Moment {
  action: "add" | "remove";
  resource: Resource;
  /** `Scene.rig` for a property, the menu's or the handler list's name; undefined if unknown. */
  where: string | undefined;
  /** The class, property, function or item. */
  value: Value;
  call?: Invocation;
  /** A `try` around it would swallow its exception. */
  caught: boolean;
}

/** An exception that loading raises. */
export interface Failure extends Moment {
  cause: "restricted" | "name" | "module" | "member" | "annotation" | "arguments" | "not-a-list";
  /** What was asked for: `bpy.context.scene`, a variable, a module. */
  name: string;
  /** The module that lacks the member, or what is wrong with the arguments. */
  detail?: string;
  /** The name exists, but the module that sets it is still being imported. */
  circular?: boolean;
}

/** What importing the add-on and calling `register()` and `unregister()` would do. */
export interface Lifecycle {
  kind: "legacy" | "extension" | "feature-set";
  /** The root's `__name__`; `UNNAMED` if the folder that it is installed in is unknown. */
  packageName: string;
  steps: Step[];
  failures: Failure[];
  /** The phases in which some code could not be followed, so that steps may be missing. */
  incomplete: Set<Phase>;
  /** Top-level names of the root may come from somewhere unknown. */
  openRoot: boolean;
  /** The trace was cut off at its limit. */
  exhausted?: boolean;
}

/** A member of the class or of a base that the add-on defines. */
export function memberOf(cls: PyClass, name: string): Member | undefined {
  const own = cls.members.get(name);
  if (own) return own;
  for (let index = 1; index < cls.order.length; index++) {
    const base = cls.order[index] as Value;
    const member = base.kind === "class" ? base.members.get(name) : undefined;
    if (member) return member;
  }
  return undefined;
}
