// The data-blocks that take a few lines each.
import { compareText } from "../../core/words.js";
import type { Curve, NodeGroup, Stage, Text } from "../../scene/scene.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { dataBlockOf } from "./data-block.js";
import { withDeferred } from "./deferred.js";
import { byName, refOfType, refTo } from "./refs.js";
import { mayRunOnLoad } from "./upgrades.js";

const CYCLIC_BIT = 0;
const RUNS_ON_LOAD_BIT = 4;
const GEOMETRY_TREE = 3;

export function readStage(id: IdBlock, scene: Struct): Stage {
  const render = scene.part("r");
  return Object.assign(dataBlockOf(id, scene), {
    fps: (render?.int("frs_sec") ?? 0) / (render?.float("frs_sec_base") || 1),
    frameStart: render?.int("sfra") ?? 0,
    frameEnd: render?.int("efra") ?? 0,
    unitScale: scene.part("unit")?.float("scale_length") || 1,
  });
}

export function readCurve(id: IdBlock, curve: Struct): Curve {
  // The outlines of a text object are made when it is drawn.
  const isText = curve.id("vfont") !== undefined;
  return Object.assign(dataBlockOf(id, curve), {
    splines: (isText ? [] : curve.list("nurb", "Nurb")).map((spline) => ({
      points: Math.max(0, spline.int("pntsu")) * Math.max(1, spline.int("pntsv")),
      cyclic: spline.bit("flagu", CYCLIC_BIT),
    })),
    shapeKeys: refOfType(curve.id("key"), "KE"),
  });
}

export function readText(id: IdBlock, text: Struct): Text {
  const lines = (): string[] => text.list("lines", "TextLine").map((line) => line.text("line"));
  const runsOnLoad = text.bit("flags", RUNS_ON_LOAD_BIT) && mayRunOnLoad(text.file, id.name);
  return withDeferred(text.file, { name: id.name, runsOnLoad }, "body", () => lines().join("\n"));
}

/** Unset for a tree of shaders or of the compositor. */
export function readNodeGroup(id: IdBlock, tree: Struct): NodeGroup | undefined {
  if (tree.int("type") !== GEOMETRY_TREE) return undefined;
  const strings = new Set<string>();
  const groups = new Set<IdBlock>();
  for (const node of tree.list("nodes", "bNode")) {
    const group = node.id("id");
    if (group?.code === "NT") groups.add(group);
    if (node.text("idname") === "FunctionNodeInputString") strings.add(node.follow("storage")?.text("string") ?? "");
    for (const socket of node.list("inputs", "bNodeSocket")) {
      if (!socket.text("idname").startsWith("NodeSocketString")) continue;
      strings.add(socket.follow("default_value")?.text("value") ?? "");
    }
  }
  strings.delete("");
  return {
    name: id.name,
    strings: [...strings].sort(compareText),
    groups: [...groups].flatMap((group) => refTo(group) ?? []).sort(byName),
  };
}
