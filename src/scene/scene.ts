/**
 * What a .blend file holds, in a rigger's words. Both engines yield it.
 *
 * It is plain data, so it crosses threads. The one that `skimScene` gives a rule has getters in places, so a rule must
 * not spread or clone its parts. It lists what is stored in this file only: a linked item appears as a
 * `Ref` with a library. Lists of data-blocks are sorted by name. `undefined` means unknown or unset, never empty.
 * No number is NaN or infinite, and no parent is its own ancestor. A byte that is not UTF-8 reads as `%E9`.
 * Upper-case strings are the identifiers of Blender's Python API.
 */
export interface Scene {
  /** The Blender that saved the file: `[4, 3]`, `[2, 79]`. */
  version: readonly [major: number, minor: number];
  stages: Stage[];
  libraries: Library[];
  /** Every local data-block, of any type: what another file can link. */
  ids: IdName[];
  objects: SceneObject[];
  armatures: Armature[];
  meshes: Mesh[];
  curves: Curve[];
  shapeKeys: ShapeKeys[];
  actions: Action[];
  texts: Text[];
  collections: Collection[];
  nodeGroups: NodeGroup[];
  /**
   * The materials, node trees, lights, cameras, lattices, worlds and textures that have drivers. `animation` holds only
   * those. A driver in a material's own nodes has a path from the material: `node_tree.nodes["Mix"].inputs[0]…`.
   */
  otherDriven?: (DataBlock & IdName)[];
  /** The file holds animation in the IPO form of Blender 2.4x, which is not read. */
  legacyAnimation: boolean;
}

export type Vec3 = readonly [number, number, number];
/** Sixteen numbers, column after column: the translation is at 12, 13 and 14. */
export type Mat4 = readonly number[];

export interface IdName {
  /** `OBJECT`, `ARMATURE`, `MESH`, `KEY`, `ACTION`, `COLLECTION`, … */
  type: string;
  name: string;
}

/** A pointer to a data-block. */
export interface Ref extends IdName {
  /** `Library.path` of the file it is linked from. */
  library?: string;
}

export interface Library {
  /** As stored: `//rigs/hero.blend`, `C:\work\hero.blend`. */
  path: string;
  /** It travels inside this file, or every item that is linked from it does. */
  packed: boolean;
  /** What this file links from it. Packed items, and what only the interface or a tool remembers, are left out. */
  items: IdName[];
}

/** Booleans and enums are numbers, as Blender stores them. */
export type Property = string | number | Ref | Property[] | Properties | undefined;
/** Empty ones may be one and the same map. */
export type Properties = Map<string, Property>;

export interface HasProperties {
  /** Custom properties, as `thing["name"]` reads them. */
  custom: Properties;
  /** Values of properties that add-ons register. Before Blender 5.0 this is the same map as `custom`. */
  registered: Properties;
}

export interface DataBlock extends HasProperties {
  name: string;
  fakeUser: boolean;
  /** The linked original, when this is a library override or an old proxy. */
  overrides?: Ref;
  /** Unset when it has no action, strip or driver. */
  animation?: Animation;
}

/** One of Blender's scenes. */
export interface Stage extends DataBlock {
  fps: number;
  frameStart: number;
  frameEnd: number;
  unitScale: number;
}

export interface SceneObject extends DataBlock {
  /** `ARMATURE`, `MESH`, `EMPTY`, `CURVE`, `LATTICE`, … */
  type: string;
  data?: Ref;
  /** It is in a collection of some scene, rather than only kept in the file. */
  inScene: boolean;
  parent?: Ref;
  /** `OBJECT`, `ARMATURE`, `BONE`, `LATTICE`, `VERTEX` or `VERTEX_3`. */
  parentType: string;
  parentBone: string;
  location: Vec3;
  scale: Vec3;
  rotationMode: RotationMode;
  /** From its own and its parents' stored transforms, without constraints, animation or pose. */
  matrixWorld: Mat4;
  /** In index order. Unknown when the object's data is linked. */
  vertexGroups?: string[];
  /** Groups that its modifiers, shape keys, physics or particles read or write, and its geometry-nodes inputs. */
  usedGroups: string[];
  modifiers: Modifier[];
  constraints: Constraint[];
  /** Armature objects only. Stale when the armature is linked and has changed since this file was saved. */
  pose: PoseBone[];
  instanceCollection?: Ref;
}

export type RotationMode = "QUATERNION" | "AXIS_ANGLE" | "XYZ" | "XZY" | "YXZ" | "YZX" | "ZXY" | "ZYX";

export interface Modifier {
  name: string;
  /** `ARMATURE`, `MIRROR`, `SUBSURF`, `NODES`, `DATA_TRANSFER`, … */
  type: string;
  showViewport: boolean;
  showRender: boolean;
  /** The object it deforms by or reads from. */
  object?: Ref;
  /** A Hook's bone. */
  subtarget?: string;
  /** The group that masks it, or "". */
  vertexGroup: string;
  armature?: { useVertexGroups: boolean; useEnvelopes: boolean; preserveVolume: boolean; multiModifier: boolean };
  mirror?: { axes: readonly [x: boolean, y: boolean, z: boolean]; vertexGroups: boolean };
  nodeGroup?: Ref;
}

export interface ConstraintTarget {
  object?: Ref;
  /** A bone of an armature, a vertex group of a mesh or lattice, or "". */
  subtarget: string;
}

export interface Constraint {
  name: string;
  /** `IK`, `COPY_ROTATION`, `ARMATURE`, `SPLINE_IK`, … or "" for a type that Blender no longer has. */
  type: string;
  muted: boolean;
  influence: number;
  /** One for most types, even when unset; any number for `ARMATURE`; none for types that take no target. */
  targets: ConstraintTarget[];
  /** The target of Custom Space, when the owner or target uses that space. */
  space?: ConstraintTarget;
  ik?: {
    pole: ConstraintTarget;
    /** Radians. */
    poleAngle: number;
    chainLength: number;
    useTail: boolean;
    useLocation: boolean;
    useRotation: boolean;
    useStretch: boolean;
  };
  splineIk?: { chainLength: number };
  action?: ActionUse;
  /** Its other settings by their names in Python: `min_x`, `use_y`, `mix_mode`, `owner_space`. Angles are radians. */
  settings?: Record<string, number | boolean | string>;
  /** On an override or a proxy: it was added in this file. The others are replaced from the library on loading. */
  local?: boolean;
}

export interface PoseBone extends HasProperties {
  name: string;
  rotationMode: RotationMode;
  constraints: Constraint[];
  customShape?: Ref;
  /** The bone is posed away from rest by its own location, rotation or scale. */
  posed: boolean;
  /** An IK lock, limit or stiffness is set on some axis. */
  ikLimited: boolean;
  /** Transform locks, from the lowest bit: location x, y, z, rotation x, y, z, scale x, y, z, and rotation w. */
  locks?: number;
}

export interface Armature extends DataBlock {
  restPosition: boolean;
  /** Depth first: a parent comes before its children, and siblings keep Blender's order. */
  bones: Bone[];
  /** Empty in files from before Blender 4.0. */
  collections: BoneCollection[];
}

export interface Bone extends HasProperties {
  name: string;
  parent?: string;
  deform: boolean;
  connected: boolean;
  /** Rest pose, in the armature's space. */
  head: Vec3;
  tail: Vec3;
  matrix: Mat4;
  /** More than one makes it a B-Bone. */
  segments: number;
  inheritRotation?: boolean;
  /** `FULL`, `FIX_SHEAR`, `ALIGNED`, `AVERAGE`, `NONE` or `NONE_LEGACY`. */
  inheritScale?: string;
}

export interface BoneCollection extends HasProperties {
  name: string;
  parent?: string;
  bones: string[];
}

export interface Mesh extends DataBlock {
  /** Unknown for an override, which is saved without it. */
  geometry?: Geometry;
  shapeKeys?: Ref;
}

export interface Geometry {
  vertexCount: number;
  faceCount: number;
  triangleCount: number;
  /** x, y and z of each vertex, in the object's space. */
  positions: Float32Array;
  weights: Weights;
  /** Three vertex indices a triangle. Read only on request, for pictures. */
  triangles?: Uint32Array;
}

/** Vertex `v` has the entries from `offsets[v]` up to `offsets[v + 1]`. */
export interface Weights {
  offsets: Uint32Array;
  /** Indices into the object's `vertexGroups`. Real files have some past its end. */
  groups: Uint32Array;
  values: Float32Array;
}

export interface Curve extends DataBlock {
  splines: { points: number; cyclic: boolean }[];
  shapeKeys?: Ref;
}

export interface ShapeKeys extends DataBlock {
  /** The first is the basis. `digest` changes when the shape does; it is unset on curves and overrides. */
  keys: { name: string; vertexGroup: string; muted: boolean; digest?: number }[];
}

export interface Animation {
  action?: ActionUse;
  strips: (ActionUse & { track: string; name: string; muted: boolean })[];
  drivers: Driver[];
}

export interface ActionUse {
  action: Ref;
  /** `ActionSlot.handle`, with 0 for no slot chosen. Unset in files from before slots. */
  slot?: number;
}

export interface Action extends DataBlock {
  /** An action from before Blender 4.4 has one slot, with no handle. */
  slots: ActionSlot[];
}

export interface ActionSlot {
  handle?: number;
  name: string;
  /** The type of data-block it animates, when known. */
  targetType?: string;
  curves: FCurve[];
}

export interface FCurve {
  /** `pose.bones["hand.L"].location` */
  path: string;
  index: number;
  muted: boolean;
  keyCount: number;
  /** Frames of the first and last key. */
  range?: readonly [number, number];
  /** Lowest and highest keyed value. */
  values?: readonly [number, number];
  /** Changes when a key's frame or value does. */
  digest: number;
}

export interface Driver {
  path: string;
  index: number;
  muted: boolean;
  /** `SCRIPTED`, `AVERAGE`, `SUM`, `MIN` or `MAX`. */
  type: string;
  expression: string;
  useSelf: boolean;
  variables: DriverVariable[];
  /** Changes with its curve's keys or generator, and with the channel or space that a variable reads. */
  digest?: number;
}

export interface DriverVariable {
  name: string;
  /** `SINGLE_PROP`, `TRANSFORMS`, `ROTATION_DIFF`, `LOC_DIFF` or `CONTEXT_PROP`. */
  type: string;
  /** Only those that the type uses. */
  targets: { id?: Ref; path: string; bone: string; hasFallback: boolean }[];
}

export interface Text {
  name: string;
  /** Registered to run when the file loads. */
  runsOnLoad: boolean;
  body: string;
}

export interface Collection {
  name: string;
  objects: Ref[];
  children: Ref[];
}

/** Only geometry node trees are listed. */
export interface NodeGroup {
  name: string;
  /** Every string typed into a node or socket of a geometry node tree: any may name a vertex group. */
  strings: string[];
  groups: Ref[];
}
