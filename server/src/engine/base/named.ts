import { InputError } from './errors.js';

/** The entry of a registry that has this name. `kind` says what the registry holds. */
export function named<Entry extends { readonly name: string }>(
  entries: readonly Entry[],
  name: string,
  kind: string,
): Entry {
  const entry = entries.find((candidate) => candidate.name === name);
  if (!entry)
    throw new InputError(`there is no ${kind} '${name}'; choose from ${entries.map((other) => other.name).join(', ')}`);
  return entry;
}

/** The wanted name, with as many underscores after it as make it differ from the taken ones. */
export function unusedName(wanted: string, taken: ReadonlySet<string>): string {
  let name = wanted;
  while (taken.has(name)) name += '_';
  return name;
}
