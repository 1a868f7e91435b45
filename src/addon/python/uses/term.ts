import type { Place, Term, Use } from "../model.js";
import { evaluate, someMember } from "../run/expressions.js";
import { type Frame, Namespace } from "../run/state.js";
import { timeless } from "../run/trace.js";
import { childrenOf, type Expr, useOf } from "../syntax/ast.js";
import { external, UNKNOWN, type Value } from "../values.js";
import { type Context, findVariable } from "./context.js";
import { importedValue } from "./use.js";

/** The first part of an expression that `ast.literal_eval` refuses. */
function firstNotLiteral(node: Expr): Expr | undefined {
  if (node.type === "string" || node.type === "number" || node.type === "keyword") return undefined;
  if (node.type === "unary") return /[-+]/.test(node.operator) && node.value.type === "number" ? undefined : node;
  if (node.type === "call") {
    const empty = node.args.length + node.keywords.length === 0;
    return empty && node.callee.type === "name" && node.callee.id === "set" ? undefined : node;
  }
  if (node.type === "dict" && node.entries.some(({ key }) => !key)) return node;
  if (!["tuple", "list", "set", "dict"].includes(node.type)) return node;
  for (const child of childrenOf(node)) {
    const found = firstNotLiteral(child);
    if (found) return found;
  }
  return undefined;
}

/** A variable's value where the expression stands; undefined leaves it to the module's top-level names. */
function variableValue(context: Context, name: string, offset: number): Value | undefined {
  const { scope, binding } = findVariable(context, name, offset);
  const shadowed = context.shadows?.has(name);
  if (scope.kind === "module" && !shadowed && (scope !== context.scope || binding?.kind !== "loop")) {
    if (scope !== context.scope || !binding?.value || scope.bindings.get(name)?.length === 1) return undefined;
  }
  if (binding?.imported) return importedValue(context.home, binding.imported);
  if (binding?.kind === "parameter") return name === "context" ? external("bpy.context") : UNKNOWN;
  const value = binding?.value?.value ?? UNKNOWN;
  if (binding?.kind === "loop") return someMember(value);
  if (binding?.kind === "with" && value.kind !== "external") return UNKNOWN;
  // Code in between may have changed it.
  return value.kind === "list" || value.kind === "set" || value.kind === "dict" ? { ...value, open: true } : value;
}

export class Expression implements Term {
  private known: Value | undefined = undefined;

  constructor(
    readonly node: Expr,
    private readonly context: Context,
  ) {}

  private part(node: Expr): Term {
    return new Expression(node, this.context);
  }

  get at(): Place {
    return this.context.scope.module.place(this.node.start, this.node.end);
  }

  get text(): string {
    return this.context.scope.module.text.slice(this.node.start, this.node.end);
  }

  get value(): Value {
    if (this.known) return this.known;
    const { context, node } = this;
    const { run, unit } = context.home;
    // A variable may be defined through itself.
    this.known = UNKNOWN;
    const resolve = (name: string): Value | undefined => variableValue(context, name, node.start);
    this.known = timeless(run, () => {
      const frame: Frame = {
        unit,
        module: context.scope.module,
        names: new Namespace(run.region),
        parent: undefined,
        resolve,
      };
      return evaluate(run, node, frame);
    });
    return this.known;
  }

  get use(): Use | undefined {
    return useOf(this.node);
  }

  get uses(): Use[] {
    const found: Use[] = [];
    const pending = [this.node];
    for (let node = pending.pop(); node; node = pending.pop()) {
      const use = useOf(node);
      if (use) found.push(use);
      for (const child of childrenOf(node).toReversed()) pending.push(child);
    }
    return found;
  }

  get notLiteral(): Term | undefined {
    const node = firstNotLiteral(this.node);
    return node && this.part(node);
  }

  get items(): Term[] | undefined {
    return "items" in this.node ? this.node.items.map((item) => this.part(item)) : undefined;
  }

  get entries(): Term["entries"] {
    if (this.node.type !== "dict") return undefined;
    return this.node.entries.flatMap(({ key, value }) => (key ? { key: this.part(key), value: this.part(value) } : []));
  }

  get operation(): Term["operation"] {
    const { node } = this;
    if (node.type !== "binary") return undefined;
    return { operator: node.operator, left: this.part(node.left), right: this.part(node.right) };
  }
}
