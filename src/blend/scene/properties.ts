import type { HasProperties, Properties, Property } from "../../scene/scene.js";
import type { Page } from "../container/pages.js";
import { corrupt } from "../faults.js";
import { LIMITS, tooLarge } from "../limits.js";
import type { Heap } from "../sdna/heap.js";
import { fieldIn, type Layout } from "../sdna/layout.js";
import { finite, Struct } from "../sdna/struct.js";
import { textAt } from "../sdna/text.js";
import { LateMap } from "./late-map.js";
import { refTo } from "./refs.js";

const STRING = 0;
const INT = 1;
const FLOAT = 2;
const ARRAY = 5;
const GROUP = 6;
const ID = 7;
const DOUBLE = 8;
const PROPERTY_ARRAY = 9;
const BOOLEAN = 10;

const ELEMENT_BYTES: Record<number, number> = { [INT]: 4, [FLOAT]: 4, [DOUBLE]: 8, [BOOLEAN]: 1 };

/** `field` is `properties` on a data-block and `prop` on everything else. */
export function propertiesOf(owner: Struct, field: "properties" | "prop"): HasProperties {
  const custom = groupOf(owner.follow(field));
  // Where values were moved on an upgrade, stale copies stay behind, so the two are never merged.
  const isSplit = owner.has("system_properties") && owner.file.since(500);
  if (!isSplit) return { custom, registered: custom };
  return { custom, registered: groupOf(owner.follow("system_properties")) };
}

/** Where the parts of an `IDProperty` are. A rig can have a hundred thousand, so they are read with no look-up by name. */
interface Shape {
  layout: Layout;
  name: number;
  nameBytes: number;
  type: number;
  subtype: number;
  length: number;
  pointer: number;
  group: number;
  /** A double lies across `val` and `val2`. */
  value: number;
}

const shapes = new WeakMap<Layout, Shape>();

function shapeOf({ layout, file }: Struct): Shape {
  let shape = shapes.get(layout);
  if (shape) return shape;
  const data = layout.field("data");
  const offsetOf = (owner: Layout | undefined, name: string, bytes: number): number => {
    const field = fieldIn(owner, name);
    const offset = field && field.offset + (owner === layout ? 0 : data.offset);
    if (offset === undefined || offset + bytes > layout.size) throw corrupt("it does not describe its properties");
    return offset;
  };
  const inner = file.sdna.named(data.type);
  shape = {
    layout,
    name: offsetOf(layout, "name", 0),
    nameBytes: layout.field("name").size,
    type: offsetOf(layout, "type", 1),
    subtype: offsetOf(layout, "subtype", 1),
    length: offsetOf(layout, "len", 4),
    pointer: offsetOf(inner, "pointer", 8),
    group: offsetOf(inner, "group", 8),
    value: offsetOf(inner, "val", 8),
  };
  shapes.set(layout, shape);
  return shape;
}

/** Most bones have none. */
const NONE: Properties = new Map();

export function groupOf(group: Struct | undefined, depth = 0): Properties {
  if (group?.layout.name !== "IDProperty" || group.int("type") !== GROUP) return NONE;
  return membersOf(shapeOf(group), group.heap, group.page, group.at, depth);
}

function membersOf(shape: Shape, heap: Heap, parent: Page, parentAt: number, depth: number): Properties {
  const first = heap.find(parent.view, parentAt + shape.group);
  if (first < 0) return NONE;
  if (heap.file.onDemand) return new StoredGroup(shape, heap, first, depth);
  return addMembers(new Map(), shape, heap, first, depth);
}

/** Add-ons store thousands of settings on a rig, of which rules ask for few. */
class StoredGroup extends LateMap<string, Property> {
  constructor(
    private readonly shape: Shape,
    private readonly heap: Heap,
    private readonly first: number,
    private readonly depth: number,
  ) {
    super();
  }

  protected fill(): void {
    addMembers(this, this.shape, this.heap, this.first, this.depth);
  }
}

function addMembers(properties: Properties, shape: Shape, heap: Heap, first: number, depth: number): Properties {
  const { records, textBytes } = heap.file;
  for (let block = first; block >= 0; ) {
    heap.enlist(block);
    if (heap.loadStruct(block) !== shape.layout) throw corrupt("a list of properties holds something else");
    const { page, at } = heap;
    const name = textAt(page.bytes, at + shape.name, shape.nameBytes);
    records.spend(1);
    textBytes.spend(name.length);
    // Before Blender 3.0 the ranges and tooltips of the others were kept in this one.
    if (name !== "_RNA_UI") properties.set(name, readValue(shape, heap, page, at, depth + 1));
    block = heap.find(page.view, at);
  }
  return properties;
}

function readValue(shape: Shape, heap: Heap, page: Page, at: number, depth: number): Property {
  if (depth > LIMITS.nesting) throw tooLarge("nesting");
  const { view } = page;
  const type = page.bytes[at + shape.type];
  const { littleEndian } = heap.file;
  if (type === INT || type === BOOLEAN) return view.getInt32(at + shape.value, littleEndian);
  if (type === GROUP) return membersOf(shape, heap, page, at, depth);
  if (type === STRING) return heap.text(view, at + shape.pointer);
  if (type === FLOAT) return finite(view.getFloat32(at + shape.value, littleEndian));
  if (type === DOUBLE) return finite(view.getFloat64(at + shape.value, littleEndian));
  if (type === ID) return refTo(heap.file.idAt(view, at + shape.pointer));
  if (type !== ARRAY && type !== PROPERTY_ARRAY) return undefined;
  const subtype = page.bytes[at + shape.subtype] as number;
  const length = view.getInt32(at + shape.length, littleEndian);
  if (length <= 0) return [];
  if (type === ARRAY && subtype !== GROUP) return numbersIn(heap, view, at + shape.pointer, subtype, length);
  const data = new Struct(heap, shape.layout, page, at).part("data");
  if (type === ARRAY) return data?.pointers("pointer", "IDProperty", length).map((item) => groupOf(item, depth));
  return data
    ?.array("pointer", "IDProperty", length)
    .map((item) => readValue(shape, heap, item.page, item.at, depth + 1));
}

function numbersIn(heap: Heap, owner: DataView, pointer: number, type: number, length: number): number[] {
  const stride = ELEMENT_BYTES[type];
  if (!stride) return [];
  const { littleEndian, arrayBytes, records } = heap.file;
  const count = Math.floor(Math.max(0, heap.loadData(owner, pointer, arrayBytes, stride * length)) / stride);
  // A number takes about an eighth of the memory of a record.
  records.spend(count >> 3);
  const { view } = heap.page;
  const values = new Array<number>(count);
  for (let i = 0, { at } = heap; i < count; i++, at += stride) {
    if (type === INT) values[i] = view.getInt32(at, littleEndian);
    else if (type === BOOLEAN) values[i] = view.getUint8(at);
    else values[i] = finite(type === FLOAT ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian));
  }
  return values;
}
