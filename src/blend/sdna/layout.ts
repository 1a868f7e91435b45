/** How `Struct` reads an element of a field. */
export const NO_NUMBER = 0;
export const BYTE = 1;
export const SHORT = 2;
export const INT = 3;
export const FLOAT = 4;

export interface Field {
  /** Of the value, or of what it points at. */
  type: string;
  offset: number;
  /** Of the whole array, if it is one. */
  size: number;
  /** Elements, with all dimensions multiplied. */
  count: number;
  isPointer: boolean;
  kind: number;
}

export function fieldOf(type: string, offset: number, size: number, count: number, isPointer: boolean): Field {
  const width = size / count;
  const kind = width === 4 ? (type === "float" ? FLOAT : INT) : width === 2 ? SHORT : width === 1 ? BYTE : NO_NUMBER;
  return { type, offset, size, count, isPointer, kind };
}

/** Stands for a field that a struct lacks. */
export const ABSENT: Field = { type: "", offset: 0, size: 0, count: 0, isPointer: false, kind: NO_NUMBER };

/** One C struct, as the file describes it. Few of its fields are read, so each is worked out when it is asked for. */
export class Layout {
  private readonly asked = new Map<string, Field>();
  private all: Map<string, Field> | undefined = undefined;

  constructor(
    readonly name: string,
    readonly size: number,
    private readonly source: { find(name: string): Field | undefined; all(): [string, Field][] },
  ) {}

  /** `ABSENT` where there is none. */
  field(name: string): Field {
    let field = this.asked.get(name);
    if (!field) {
      field = this.source.find(name) ?? ABSENT;
      this.asked.set(name, field);
    }
    return field;
  }

  get fields(): ReadonlyMap<string, Field> {
    this.all ??= new Map(this.source.all());
    return this.all;
  }
}

export function fieldIn(layout: Layout | undefined, name: string): Field | undefined {
  const field = layout?.field(name);
  return field === ABSENT ? undefined : field;
}
