// What the trace makes. Each works out its place only when asked, and is a class because V8 is slow to make and to read
// an object literal that has a getter.
import type { Member, PyClass, Resource, Step } from "../lifecycle.js";
import type { Phase, Place, PyModule, Scope } from "../model.js";
import type { CallExpr, Span } from "../syntax/ast.js";
import type { External, Invocation, PyFunction, Value } from "../values.js";
import type { Arguments } from "./calls.js";
import type { Closure, Site } from "./state.js";

const placeOf = (module: PyModule, { start, end }: Span): Place => module.place(start, end);

export class TracedClass implements PyClass {
  readonly kind = "class";
  readonly module: PyModule;
  order: Value[] = [];
  blenderType: string | undefined = undefined;
  open = false;
  readonly members = new Map<string, Member>();
  readonly annotations = new Map<string, Member>();
  readonly strays: Member[] = [];
  escaped = false;
  rewritten = false;
  readonly subclasses: PyClass[] = [];

  constructor(
    readonly name: string,
    readonly bases: Value[],
    private readonly site: Site,
    readonly scope: Scope | undefined,
    readonly born: number,
  ) {
    this.module = site.frame.module;
  }

  get at(): Place {
    return placeOf(this.module, this.site.node);
  }
}

export class TracedMember implements Member {
  uncertain = false;
  equals: number | undefined = undefined;
  assignedLater = false;

  constructor(
    readonly owner: PyClass,
    readonly name: string,
    public value: Value,
    private readonly module: PyModule,
    private readonly node: Span,
    private readonly valueNode = node,
  ) {}

  get at(): Place {
    return placeOf(this.module, this.node);
  }

  get valueAt(): Place {
    return placeOf(this.module, this.valueNode);
  }
}

export class TracedFunction implements PyFunction {
  readonly kind = "function";
  readonly name: string;
  positional = 0;
  defaults = 0;
  variadic = false;

  constructor(
    readonly closure: Closure,
    readonly scope: Scope | undefined,
    readonly method: PyFunction["method"] = "plain",
  ) {
    const { node } = closure;
    this.name = node.type === "def" ? node.name.id : "lambda";
    for (const { kind, default: value } of node.parameters) {
      if (kind === "rest") this.variadic = true;
      if (kind !== "positional") continue;
      this.positional++;
      if (value) this.defaults++;
    }
  }

  get at(): Place {
    const { node, frame } = this.closure;
    return placeOf(frame.module, node.type === "def" ? node.name : node);
  }
}

export class TracedCall implements Invocation {
  readonly args: Value[];
  readonly keywords: Map<string, Value>;
  readonly open: boolean;
  private readonly site: Site;
  private readonly written: CallExpr | undefined;

  constructor(
    readonly callee: External,
    input: Arguments,
  ) {
    this.args = input.args;
    this.keywords = input.keywords;
    this.open = input.open;
    this.site = input.site;
    this.written = input.written;
  }

  get module(): PyModule {
    return this.site.frame.module;
  }

  get at(): Place {
    return placeOf(this.module, this.site.node);
  }

  placeOf(argument: string | number): Place {
    const { written, site } = this;
    const found =
      typeof argument === "number" ? written?.args[argument] : written?.keywords.find(({ name }) => name === argument);
    return placeOf(site.frame.module, found ?? site.node);
  }
}

export class TracedStep implements Step {
  readonly action: Step["action"];
  readonly resource: Resource;
  readonly where: string | undefined;
  readonly value: Value;
  readonly call: Invocation | undefined;

  constructor(
    private readonly site: Site,
    change: Pick<Step, "action" | "resource" | "where" | "value" | "call">,
    readonly phase: Phase,
    readonly certain: boolean,
    readonly caught: boolean,
    readonly versioned: boolean,
  ) {
    this.action = change.action;
    this.resource = change.resource;
    this.where = change.where;
    this.value = change.value;
    this.call = change.call;
  }

  get at(): Place {
    return placeOf(this.site.frame.module, this.site.node);
  }
}
