import type { Lifecycle, PyClass } from "./lifecycle.js";
import type { Value } from "./values.js";

export type { Value } from "./values.js";

/** Always three numbers. */
export type Version = readonly [number, number, number];

/** `min` is included and `below` is not. A missing end is open. */
export interface VersionRange {
  min?: Version;
  below?: Version;
}

/** A stretch of source. `start` and `end` count as a `TextEdit` does. */
export interface Place {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  start: number;
  end: number;
}

/** An expression. */
export interface Term {
  readonly at: Place;
  readonly text: string;
  /** Worked out through constants, imports, f-strings and simple functions. */
  readonly value: Value;
  /** Set when the whole expression is a name, attribute, subscript or call. */
  readonly use: Use | undefined;
  /** Every use inside it, itself included. */
  readonly uses: readonly Use[];
  /** The first part that `ast.literal_eval` refuses, if any. */
  readonly notLiteral: Term | undefined;
  /** The members, when it is written as a tuple, list or set. */
  readonly items: readonly Term[] | undefined;
  /** The members, when it is written as a dict. */
  readonly entries: readonly { key: Term; value: Term }[] | undefined;
  /** The operator and operands, when it is written as `a + b`, `a % b` and the like. */
  readonly operation: { operator: string; left: Term; right: Term } | undefined;
}

export interface Call {
  args: readonly Term[];
  keywords: ReadonlyMap<string, Term>;
  /** It has `*args` or `**keywords`, so there may be more. */
  spread: boolean;
}

/** What must hold for code to run. Earlier `if …: return` statements count, as do `and`, `or` and `x if c else y`. */
export interface Guards {
  /** The Blender versions that reach it, from tests of `bpy.app.version`, also through constants and helpers. */
  versions: VersionRange;
  /** It depends on the version in a way that `versions` does not capture. */
  versionDependent: boolean;
  /** The names that enclosing conditions probe with `hasattr`, `getattr` or `"x" in …`, on either branch. */
  probed: readonly string[];
  /** The exceptions that enclosing `try` or `suppress` blocks catch. A bare `except` is `BaseException`. */
  caught: readonly string[];
  /** It is in an `except` block: a fallback. */
  fallback: boolean;
  /** Every enclosing condition. */
  conditions: readonly Term[];
  /** It never runs in Blender: under `TYPE_CHECKING`, `__name__ == "__main__"` or a constant that is false. */
  dead: boolean;
}

/** A run of statements that are carried out together: a body, a branch or a loop. */
export interface Block {
  parent: Block | undefined;
  loop: boolean;
  /** It ends in `return`, `raise`, `continue` or `break`. */
  exits: boolean;
}

/** Where a variable gets a value. */
export interface Binding {
  name: string;
  readonly at: Place;
  /** The offset from which it holds. */
  from: number;
  kind: "assignment" | "loop" | "with" | "parameter" | "import" | "definition" | "other";
  /** What is assigned, looped over or entered. */
  value: Term | undefined;
  block: Block;
}

export type Phase = "import" | "register" | "unregister";

/** A dotted name that is read, called, assigned or deleted. `a.b(x).c` is two uses: `a.b` with a call, and `a.b().c`. */
export interface Use {
  /**
   * With imports, aliases and variables replaced by what they stand for: `bpy.context.object.data.bones[].layers`.
   * `()` is a call's result and `[]` a member, by subscript or by loop. A parameter named `context` is `bpy.context`.
   * The add-on's own modules, classes and functions start with a dot: `.ops.RIG_OT_tidy`. `?` starts any other value.
   */
  readonly name: string;
  /** `import`: a module outside the add-on. `variable`: one that cannot be traced, which keeps its own name. */
  readonly root: "import" | "builtin" | "own" | "variable";
  /** The attributes written here, which are the last ones of `name`. A bare name has none. */
  readonly attributes: readonly { name: string; readonly at: Place }[];
  /** The variable it starts with, as written. */
  readonly variable: string | undefined;
  /** Where that variable got its value, if one place in this function is certain. */
  readonly binding: Binding | undefined;
  /** `annotate`: `self.size: IntProperty()`, which sets nothing. */
  readonly access: "read" | "write" | "delete" | "annotate";
  readonly call: Call | undefined;
  /** It is a statement of its own, so its result is dropped. */
  readonly discarded: boolean;
  /** The value of a write, or the annotation. */
  readonly assigned: Term | undefined;
  /** The subscripts written here. `of` is the resolved name of what is indexed. */
  readonly keys: readonly { of: string; key: Term }[];
  /** The name with its call, if any. */
  readonly at: Place;
  readonly scope: Scope;
  readonly block: Block;
  readonly guards: Guards;
  /** When loading the add-on reaches it, also through calls. Empty for code that only runs later. */
  readonly phases: readonly Phase[];
}

/** A module's top level, a class body, a function or a lambda. */
export interface Scope {
  kind: "module" | "class" | "function";
  /** `RIG_OT_tidy.execute`; empty for a module. */
  name: string;
  module: PyModule;
  parent: Scope | undefined;
  readonly at: Place;
  parameters: readonly string[];
  /** In the order in which they run, without those of inner scopes. */
  uses: Use[];
  bindings: Map<string, Binding[]>;
  /** The names that it declares `global` or `nonlocal`. */
  outer: ReadonlySet<string>;
  returns: { readonly at: Place; value: Term | undefined }[];
  /** The tuples written in it, if it is a function. */
  tuples: Term[];
  /** It can reach its end without `return` or `raise`. */
  fallsThrough: boolean;
  generator: boolean;
}

/** One imported name. */
export interface Import {
  /** As written, without leading dots. */
  module: string;
  /** The number of leading dots. */
  level: number;
  /** The `b` of `from a import b`; may be `*`. */
  member: string | undefined;
  /** The variable that it sets. */
  alias: string;
  /** The add-on's own module that it loads, if any. */
  readonly target: PyModule | undefined;
  readonly at: Place;
  scope: Scope;
  block: Block;
  readonly guards: Guards;
  readonly phases: readonly Phase[];
}

/** `name = value` or `name: type = value`, outside any function or class. */
export interface Assignment {
  name: string;
  readonly at: Place;
  value: Term;
  annotated: boolean;
  /** It is inside an `if`, `try` or another block. */
  nested: boolean;
}

/** Why Python refuses a file. */
export interface SourceFault {
  kind: "syntax" | "encoding" | "limit";
  at: Place;
  message: string;
  help: string;
}

export interface PyModule {
  file: string;
  /** Dotted, from the add-on's root: `ops.tidy`. Empty for the root. */
  name: string;
  isPackage: boolean;
  /** Without a BOM; line ends as saved. */
  text: string;
  /** `always`: enabling the add-on imports it. `maybe`: a function, a condition or a computed import may. */
  loaded: "always" | "maybe" | "never";
  /** With a fault, the lists below are empty. So are those of tests and scripts that are never loaded. */
  fault: SourceFault | undefined;
  /** Syntax that only newer Pythons read. `minor` is the first Python 3 that does. */
  novelties: { at: Place; feature: string; minor: number }[];
  assignments: Assignment[];
  imports: Import[];
  scopes: Scope[];
  uses: Use[];
  /** The value of a top-level name after import. */
  global(name: string): Value | undefined;
  place(start: number, end?: number): Place;
  /** The simple statement that spans a line. */
  statementAt(line: number): Place | undefined;
}

export interface PythonProgram {
  /** By file. */
  modules: ReadonlyMap<string, PyModule>;
  entry: PyModule | undefined;
  /** Those of every module that is or may be loaded. */
  uses: readonly Use[];
  imports: readonly Import[];
  /** The uses with exactly one of these names, from an index. */
  named(...names: string[]): readonly Use[];
  /** The uses whose name fits the pattern, which is tried once for each distinct name. */
  matching(pattern: Pick<RegExp, "test">): readonly Use[];
  classes: readonly PyClass[];
  lifecycle: Lifecycle;
  /** The declared Blender versions: those given, or else from `bl_info`. */
  versions: VersionRange;
}

export interface PythonOptions {
  /** The root `__init__.py`, or the one file. The other files' module names count from its folder. */
  entry: string;
  /** The module name that Blender imports it by. */
  name: string;
  /** An extension is imported as `bl_ext.<repository>.<name>`. A feature set needs no `register`. */
  kind: "legacy" | "extension" | "feature-set";
  /** The add-on's other files, by path. Compiled modules and unreadable ones among them can be imported. */
  others?: Iterable<string>;
  /** From the manifest. */
  versions?: VersionRange;
}
