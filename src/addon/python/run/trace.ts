import type { Phase } from "../model.js";
import { UNKNOWN, type Value } from "../values.js";
import { call, given } from "./calls.js";
import { resolveAnnotations } from "./classes.js";
import { load } from "./imports.js";
import { Exhausted, MAX_STEPS, Raised, type Run, type Unit } from "./state.js";

/** What one expression may cost when a rule asks for its value. */
const MAX_EXPRESSION_STEPS = 20_000;

/** Runs part of a trace, and says whether it reached its end. */
function completes(run: Run, part: () => void): boolean {
  const { depth, handlers } = run;
  run.handlers = [];
  try {
    part();
    return true;
  } catch (error) {
    // A RangeError is the call stack's end, which imports, calls and brackets can reach together.
    if (error instanceof Raised || error instanceof Exhausted || error instanceof RangeError) return false;
    throw error;
  } finally {
    run.depth = depth;
    run.handlers = handlers;
  }
}

function tracePhase(run: Run, phase: Phase, part: () => void): void {
  run.phase = phase;
  if (completes(run, part)) return;
  run.loseTrack();
  run.lifecycle.exhausted ||= run.steps > MAX_STEPS;
  run.importsAnything ||= phase !== "unregister";
}

/** Follows what Blender does when the add-on is enabled and then disabled. `others` are imported after the root. */
export function trace(run: Run, root: Unit | undefined, others: readonly Unit[]): void {
  for (const unit of root ? [root, ...others] : others) tracePhase(run, "import", () => load(run, unit));
  for (const phase of ["register", "unregister"] as const) {
    const callee = root?.globals.values.get(phase);
    if (!root?.module || !callee) {
      run.lifecycle.incomplete.add(phase);
      continue;
    }
    const frame = { unit: root, module: root.module, names: root.globals, parent: undefined };
    const { start = 0, end = 0 } = root.module.scopes[0]?.bindings.get(phase)?.at(-1)?.at ?? {};
    tracePhase(run, phase, () => call(run, callee, given({ frame, node: { start, end } })));
  }
  run.phase = undefined;
}

/** Imports a module that the trace did not, so that its constants and classes are known. */
export function loadQuietly(run: Run, unit: Unit): void {
  completes(run, () => load(run, unit));
}

/** Ends the trace. From here on only single expressions are evaluated, and they share a new budget. */
export function settle(run: Run): void {
  completes(run, () => {
    for (const cls of run.classes) resolveAnnotations(run, cls, false);
  });
  Object.assign(run, { timeless: true, steps: 0 });
}

/** Evaluates something at no particular time, leaving everything that exists as it is. */
export function timeless(run: Run, compute: () => Value): Value {
  const { region, limit, timeless: before } = run;
  run.region = ++run.regions;
  run.timeless = true;
  run.limit = Math.min(limit, MAX_STEPS, run.steps + MAX_EXPRESSION_STEPS);
  let value = UNKNOWN;
  completes(run, () => {
    value = compute();
  });
  run.region = region;
  run.limit = limit;
  run.timeless = before;
  return value;
}
