import type { Use } from "../model.js";

/** A longer name comes from a variable that is built from itself again and again. */
export const MAX_NAME_LENGTH = 400;

/** The full name of a use. The same few come again and again, so each is put together once. */
export class Resolved {
  private longer: Map<string, Resolved> | undefined = undefined;

  constructor(
    readonly name: string,
    readonly root: Use["root"],
    /** Set while the name stands for one of the add-on's modules. */
    readonly module?: string,
  ) {}

  /** With an attribute, `()` or `[]` after it. */
  followedBy(step: string): Resolved {
    let next = this.longer?.get(step);
    if (next) return next;
    const { name } = this;
    const isAttribute = step !== "()" && step !== "[]";
    next = new Resolved(isAttribute && name !== "." ? `${name}.${step}` : name + step, this.root);
    // That one outlives the add-on.
    if (this === UNTRACED) return next;
    this.longer ??= new Map();
    this.longer.set(step, next);
    return next;
  }
}

export const UNTRACED = new Resolved("?", "variable");

/** The names that an add-on's uses start from. */
export class Names {
  private readonly known = new Map<string, Resolved>();

  of(name: string, root: Use["root"]): Resolved {
    const known = this.known.get(name);
    if (known?.root === root) return known;
    const made = new Resolved(name, root);
    this.known.set(name, made);
    return made;
  }
}
