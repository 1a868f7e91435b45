import type { Step } from "../../src/addon/python/lifecycle.js";
import type { PythonProgram } from "../../src/addon/python/model.js";
import { type Invocation, textOf, type Value } from "../../src/addon/python/values.js";
import { cached } from "../../src/core/memo.js";

const PARAMETERS = ["idname", "type", "value"];

export interface Shortcut {
  step: Step;
  call: Invocation;
  /** The operator, or what a modal keymap does. */
  action: string | undefined;
  /** What its keymap was made or found with. */
  keymap: Invocation | undefined;
}

export const argumentOf = (call: Invocation, name: string): Value | undefined =>
  call.keywords.get(name) ?? call.args[PARAMETERS.indexOf(name)];

/** The keymap items that enabling the add-on adds. */
export const shortcutsOf = cached((python: PythonProgram): Shortcut[] =>
  python.lifecycle.steps
    .filter(({ resource, action }) => resource === "keymap-item" && action === "add")
    .flatMap((step) => {
      const { call } = step;
      return call
        ? { step, call, action: textOf(argumentOf(call, "idname")), keymap: call.callee.owner?.owner?.call }
        : [];
    }),
);

export const NEW_ITEM = /\.keymap_items\.new(_modal)?$/;
