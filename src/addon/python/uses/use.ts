import { appended, NONE } from "../../../core/lists.js";
import type { Binding, Block, Call, Guards, Import, Phase, Place, Scope, Term, Use } from "../model.js";
import { childName, resolveName } from "../run/imports.js";
import { hiddenName, isBuiltin } from "../run/names.js";
import {
  type Attribute,
  type CallExpr,
  type Expr,
  type Name,
  type Span,
  type Subscript,
  useOf,
} from "../syntax/ast.js";
import { external, UNKNOWN, type Value } from "../values.js";
import { type Context, findVariable, type Home, phasesOf, type Variable } from "./context.js";
import { guardsOf } from "./guards.js";
import { MAX_NAME_LENGTH, Resolved, UNTRACED } from "./names.js";
import { WrittenAttribute } from "./records.js";
import { Expression } from "./term.js";

function resolveValue({ run }: Home, value: Value | undefined): Resolved | undefined {
  if (!value) return undefined;
  if (value.kind === "external") return run.names.of(value.name, isBuiltin(value.name) ? "builtin" : "import");
  if (value.kind === "module") return new Resolved(`.${value.name}`, "own", value.name);
  const scope = value.kind === "class" || value.kind === "function" ? value.scope : undefined;
  return scope && run.names.of(`.${childName(scope.module.name, scope.name)}`, "own");
}

function moduleMember({ run }: Home, module: string, name: string): Value | undefined {
  return run.units.get(module)?.globals.values.get(name) ?? run.units.get(childName(module, name))?.value;
}

/** What an import statement puts in its variable. */
export function importedValue(home: Home, { module, level, member, dotted }: Import & { dotted: boolean }): Value {
  const path = member === undefined && !dotted ? (module.split(".")[0] ?? "") : module;
  const own = resolveName(home.run, home.unit, path, level);
  if (own === undefined) return level > 0 ? UNKNOWN : external(childName(path, member ?? ""));
  return (member === undefined ? home.run.units.get(own)?.value : moduleMember(home, own, member)) ?? UNKNOWN;
}

const resultOf = (use: Use): Resolved => (use as Chain).result();

function resolveBinding(home: Home, binding: Variable | undefined): Resolved | undefined {
  if (!binding) return undefined;
  if (binding.imported) return resolveValue(home, importedValue(home, binding.imported));
  if (binding.kind === "parameter")
    return binding.name === "context" ? home.run.names.of("bpy.context", "import") : undefined;
  let source = binding.value?.use;
  if (binding.kind !== "loop") return source && resultOf(source);
  // These give the members of their argument.
  while (source?.call?.args[0] && /^(list|tuple|sorted|reversed)$/.test(source.name)) source = source.call.args[0].use;
  return source && resultOf(source).followedBy("[]");
}

const isImported = ({ imported }: Variable): boolean => imported !== undefined;

function resolveVariable(context: Context, name: string, offset: number): Resolved {
  const { home } = context;
  const { names } = home.run;
  const { scope, binding } = findVariable(context, name, offset);
  // `try: import x` with `x = None` as its fallback still means the module.
  const certain = binding ?? scope.bindings.get(name)?.slice(0, 4).find(isImported);
  if (scope.kind !== "module" || context.shadows?.has(name))
    return resolveBinding(home, certain) ?? names.of(name, "variable");
  const count = scope.bindings.get(name)?.length ?? 0;
  const { globals, rebound } = home.unit;
  const value = globals.values.get(name);
  const early = scope === context.scope && count > 1 ? resolveBinding(home, binding) : undefined;
  const found = early ?? (rebound.has(name) ? undefined : resolveValue(home, value)) ?? resolveBinding(home, certain);
  if (found) return found;
  if (value || count > 0 || rebound.has(name)) return names.of(`.${childName(home.unit.name, name)}`, "own");
  if (isBuiltin(name)) return names.of(name, "builtin");
  return resolveValue(home, hiddenName(globals, name)) ?? names.of(name, "variable");
}

/** A name with the attributes and subscripts after it, and perhaps a call. */
export class Chain implements Use {
  private resolved: Resolved | undefined = undefined;
  private prefixes: string[] | undefined = undefined;
  private arguments: Call | undefined = undefined;
  private readonly statement: Span | undefined;

  constructor(
    readonly node: Expr,
    readonly context: Context,
    readonly access: Use["access"],
    readonly assigned: Term | undefined,
    readonly discarded: boolean,
  ) {
    this.statement = context.home.statement;
  }

  get scope(): Scope {
    return this.context.scope;
  }

  /** The node without its call. */
  private get tip(): Expr {
    const { node } = this;
    return node.type === "call" ? node.callee : node;
  }

  /** The name that it starts from. */
  private get base(): Name | undefined {
    let base = this.tip;
    while (base.type === "attribute" || base.type === "subscript") base = base.value;
    return base.type === "name" ? base : undefined;
  }

  private resolve(): Resolved {
    // A variable may be defined through itself.
    this.resolved = UNTRACED;
    this.resolved = this.resolveUpTo(this.tip);
    return this.resolved;
  }

  private resolveUpTo(node: Expr): Resolved {
    const { context } = this;
    let found = UNTRACED;
    if (node.type === "name") found = resolveVariable(context, node.id, node.start);
    else if (node.type === "attribute") {
      const owner = this.resolveUpTo(node.value);
      const { home } = context;
      const member = owner.module === undefined ? undefined : moduleMember(home, owner.module, node.name);
      found = (member && resolveValue(home, member)) ?? owner.followedBy(node.name);
    } else if (node.type === "subscript") {
      const owner = this.resolveUpTo(node.value);
      this.prefixes = appended(this.prefixes ?? NONE, owner.name);
      found = owner.followedBy("[]");
    } else {
      const inner = useOf(node);
      if (inner) found = resultOf(inner);
    }
    return found.name.length > MAX_NAME_LENGTH ? UNTRACED : found;
  }

  /** What the whole of it stands for, with its call. */
  result(): Resolved {
    const found = this.resolved ?? this.resolve();
    if (this.node.type === "call") return found.followedBy("()");
    return found.module === undefined ? found : this.context.home.run.names.of(found.name, found.root);
  }

  get name(): string {
    return (this.resolved ?? this.resolve()).name;
  }

  get root(): Use["root"] {
    return (this.resolved ?? this.resolve()).root;
  }

  private get links(): (Attribute | Subscript)[] {
    const links: (Attribute | Subscript)[] = [];
    for (let link = this.tip; link.type === "attribute" || link.type === "subscript"; link = link.value)
      links.push(link);
    return links.reverse();
  }

  get attributes(): Use["attributes"] {
    const { module } = this.scope;
    return this.links.filter((link) => link.type === "attribute").map((link) => new WrittenAttribute(module, link));
  }

  get variable(): string | undefined {
    return this.base?.id;
  }

  get binding(): Binding | undefined {
    const { base, context } = this;
    const found = base && findVariable(context, base.id, base.start);
    return found?.scope === context.scope ? found.binding : undefined;
  }

  get call(): Call | undefined {
    if (this.node.type === "call") this.arguments ??= new WrittenCall(this.node, this.context);
    return this.arguments;
  }

  get keys(): Use["keys"] {
    if (!this.resolved) this.resolve();
    if (!this.prefixes) return [];
    return this.links
      .filter((link) => link.type === "subscript")
      .map(({ index }, position) => ({
        of: this.prefixes?.[position] ?? "?",
        key: new Expression(index, this.context),
      }));
  }

  get at(): Place {
    return this.scope.module.place(this.node.start, this.node.end);
  }

  get block(): Block {
    return this.context.block;
  }

  get guards(): Guards {
    return guardsOf(this.context.guard);
  }

  get phases(): readonly Phase[] {
    return phasesOf(this.context, this.statement, () => this.guards);
  }
}

class WrittenCall implements Call {
  private positional: Term[] | undefined = undefined;
  private named: Map<string, Term> | undefined = undefined;

  constructor(
    private readonly node: CallExpr,
    private readonly context: Context,
  ) {}

  get args(): Term[] {
    if (!this.positional) {
      this.positional = [];
      for (const node of this.node.args) {
        if (node.type === "starred") break;
        this.positional.push(new Expression(node, this.context));
      }
    }
    return this.positional;
  }

  get keywords(): ReadonlyMap<string, Term> {
    if (this.node.keywords.length === 0) return NO_KEYWORDS;
    if (!this.named) {
      this.named = new Map();
      for (const { name, value } of this.node.keywords)
        if (name) this.named.set(name, new Expression(value, this.context));
    }
    return this.named;
  }

  get spread(): boolean {
    return this.args.length < this.node.args.length || this.node.keywords.some(({ name }) => name === undefined);
  }
}

const NO_KEYWORDS: ReadonlyMap<string, Term> = new Map();
