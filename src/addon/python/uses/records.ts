// What the walk notes down. Each works out its place only when asked, and is a class because V8 is slow to make and to
// read an object literal that has a getter.
import { finished, NONE } from "../../../core/lists.js";
import type { Assignment, Binding, Block, Guards, Import, Phase, Place, PyModule, Scope, Term, Use } from "../model.js";
import { childName, resolveName } from "../run/imports.js";
import type { Attribute, Name, Span } from "../syntax/ast.js";
import { type Context, phasesOf, type Variable } from "./context.js";
import { guardsOf } from "./guards.js";

const NO_NAMES: ReadonlySet<string> = new Set();

export class WrittenScope implements Scope {
  uses: Use[] = NONE;
  readonly bindings = new Map<string, Binding[]>();
  returns: Scope["returns"] = NONE;
  tuples: Term[] = NONE;
  fallsThrough = true;
  generator = false;
  private declared: Set<string> | undefined = undefined;

  constructor(
    readonly kind: Scope["kind"],
    readonly name: string,
    readonly module: PyModule,
    readonly parent: Scope | undefined,
    private readonly title: Span,
    readonly parameters: readonly string[],
  ) {}

  get outer(): ReadonlySet<string> {
    return this.declared ?? NO_NAMES;
  }

  /** When all of it has been walked. */
  close(): void {
    this.uses = finished(this.uses);
  }

  addOuter(name: string): void {
    this.declared ??= new Set();
    this.declared.add(name);
  }

  get at(): Place {
    return this.module.place(this.title.start, this.title.end);
  }
}

export class NameBinding implements Variable {
  imported: Variable["imported"] = undefined;

  constructor(
    private readonly context: Context,
    private readonly node: Span,
    readonly name: string,
    readonly kind: Binding["kind"],
    readonly from: number,
    readonly value: Term | undefined,
  ) {}

  get block(): Block {
    return this.context.block;
  }

  get at(): Place {
    return this.context.scope.module.place(this.node.start, this.node.end);
  }
}

export class Return {
  constructor(
    private readonly module: PyModule,
    private readonly node: Span,
    readonly value: Term | undefined,
  ) {}

  get at(): Place {
    return this.module.place(this.node.start, this.node.end);
  }
}

export class WrittenAttribute {
  readonly name: string;

  constructor(
    private readonly module: PyModule,
    private readonly node: Attribute,
  ) {
    this.name = node.name;
  }

  get at(): Place {
    return this.module.place(this.node.end - this.name.length, this.node.end);
  }
}

export class TopAssignment implements Assignment {
  readonly name: string;

  constructor(
    private readonly module: PyModule,
    private readonly target: Name,
    readonly value: Term,
    readonly annotated: boolean,
    readonly nested: boolean,
  ) {
    this.name = target.id;
  }

  get at(): Place {
    return this.module.place(this.target.start, this.target.end);
  }
}

export class WrittenImport implements Import {
  readonly scope: Scope;
  readonly block: Block;
  private readonly statement: Span | undefined;

  constructor(
    private readonly context: Context,
    private readonly span: Span,
    readonly module: string,
    readonly level: number,
    readonly member: string | undefined,
    readonly alias: string,
    readonly dotted: boolean,
  ) {
    this.scope = context.scope;
    this.block = context.block;
    this.statement = context.home.statement;
  }

  get target(): PyModule | undefined {
    const { run, unit } = this.context.home;
    const own = resolveName(run, unit, this.module, this.level);
    if (own === undefined) return undefined;
    return (run.units.get(childName(own, this.member ?? "")) ?? run.units.get(own))?.module;
  }

  get at(): Place {
    return this.scope.module.place(this.span.start, this.span.end);
  }

  get guards(): Guards {
    return guardsOf(this.context.guard);
  }

  get phases(): readonly Phase[] {
    return phasesOf(this.context, this.statement, () => this.guards);
  }
}
