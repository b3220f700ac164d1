/** Where a value stands in the text of a file. */
export interface Layout {
  start: number;
  end: number;
  /** `flow` is a map or a list in brackets, as all of JSON's are. */
  style: 'scalar' | 'block' | 'flow';
  entries: Entry[];
  /** For an alias, the value that has its anchor. */
  anchor?: Layout;
}

/** A pair of a map, or an item of a list. */
export interface Entry {
  /** Absent in a list. */
  key?: string;
  /** Where its key or its dash is. */
  start: number;
  /** Just after its colon or its dash, in YAML. */
  slot: number;
  value: Layout;
  /** It is a YAML merge key, `<<`. */
  merges?: boolean;
}
