import type { Declaration } from './declaration.ts';

/** Declarations by the keys of their names. */
export type Group = Map<string, Group | Declaration>;

/** Gives each `per_api` value its twin under `apis.*`, where nothing is required and nothing has a default. */
export function treeOf(declarations: readonly Declaration[]): Group {
  const twins = declarations
    .filter(({ perApi }) => perApi)
    .map((own) => ({ ...own, name: `apis.*.${own.name}`, required: false, default: undefined, computed: undefined }));
  const root: Group = new Map();
  for (const declaration of [...declarations, ...twins]) {
    const keys = declaration.name.split('.');
    const last = keys.pop() ?? '';
    keys.reduce(subgroup, root).set(last, declaration);
  }
  return root;
}

export function childOf(group: Group, key: string): Group | Declaration | undefined {
  return group.get(key) ?? group.get('*');
}

/** The dotted names of the values below a group. */
export function namesIn(group: Group): string[] {
  return [...group].flatMap(([key, child]) =>
    child instanceof Map ? namesIn(child).map((name) => `${key}.${name}`) : [key],
  );
}

function subgroup(group: Group, key: string): Group {
  const existing = group.get(key);
  const child: Group = existing instanceof Map ? existing : new Map();
  group.set(key, child);
  return child;
}
