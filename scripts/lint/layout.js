// Which folder may import which. docs/architecture.md gives the reasons.
import { posix } from 'node:path';

const ENGINE = 'server/src/engine';

/** A part imports only those before it. */
export const ENGINE_PARTS = [
  'base',
  'model',
  'logic',
  'output',
  'passes',
  'pipeline',
  'features',
  'methods',
  'catalog',
];

/** The part of the engine that holds a file, and the folder below that. Paths are from the checkout's root. */
export function placeInEngine(path) {
  if (!path.startsWith(`${ENGINE}/`)) return undefined;
  const [part, folder] = posix
    .dirname(path)
    .slice(ENGINE.length + 1)
    .split('/');
  return { part, folder };
}

/** Why one file of the engine may not import another, or undefined if it may. */
export function objectionToImport(importer, imported) {
  const from = placeInEngine(importer);
  const to = placeInEngine(imported);
  if (!from || !to) return undefined;
  if (ENGINE_PARTS.indexOf(to.part) > ENGINE_PARTS.indexOf(from.part)) {
    return `${from.part} may not import ${to.part}. The order is ${ENGINE_PARTS.join(', ')}.`;
  }
  if (from.part === 'methods' && to.part === 'methods' && from.folder !== to.folder) {
    return `The method ${from.folder} may not import the method ${to.folder}. Move what they share to an earlier part.`;
  }
  return undefined;
}

/**
 * An import as an arrow between two neighbours in the tree, found where the two paths part. The files that stand
 * directly in that folder count as one neighbour, so a folder and its subfolder cannot import each other either.
 */
export function arrowBetween(importer, imported) {
  const from = posix.dirname(importer).split('/');
  const to = posix.dirname(imported).split('/');
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  const neighbour = (folders) => folders.slice(0, shared + 1).join('/');
  if (neighbour(from) === neighbour(to)) return undefined;
  return { parent: from.slice(0, shared).join('/'), from: neighbour(from), to: neighbour(to) };
}

/** The folders on a shortest circle through this arrow, or undefined. `arrows` maps a folder to those it imports. */
export function circleThrough({ from, to }, arrows) {
  const ways = new Map([[to, [from, to]]]);
  for (const [folder, way] of ways) {
    if (folder === from) return way;
    for (const next of arrows.get(folder) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}
