import type { Catalog, Listing, Plan } from '../../worker/catalog.ts';
import type { Description } from '../description.ts';
import type { Path } from '../json.ts';

/** Lists of globs. */
export interface Selection {
  tags?: string[];
  paths?: string[];
  methods?: string[];
  tools?: string[];
}

export interface ApiOptions {
  target_url?: string;
  include?: Selection & { deprecated?: boolean };
  exclude?: Selection;
  tool_names?: 'keep' | 'snake';
  output_schema?: boolean;
}

export interface ApiSource {
  /** Its key under `specs`, or empty for a lone `spec`. */
  name: string;
  description: Description;
  options: ApiOptions;
}

export interface CompiledTool {
  listing: Listing;
  plan: Plan;
  /** One plain line. */
  summary: string;
  tags: string[];
  deprecated: boolean;
  operationId?: string;
  source: ApiSource;
  /** Where the operation stands in its document. */
  at: Path;
}

export interface Skipped {
  /** `*` for a path item that could not be read. */
  method: string;
  path: string;
  reason: string;
  api?: string;
  /** By the user's choice, not for a fault. */
  excluded: boolean;
}

export interface Compilation {
  catalog: Catalog;
  tools: CompiledTool[];
  skipped: Skipped[];
}
