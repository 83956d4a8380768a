// ESLint rules for the layout of the source.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import typescript from 'typescript';
import { arrowBetween, circleThrough, ENGINE_PARTS, objectionToImport, placeInEngine } from './layout.js';

const SOURCE_ROOTS = ['server/src', 'client'];

export const layoutPlugin = {
  rules: {
    'engine-order': { meta: { type: 'problem' }, create: checkEngineOrder },
    'no-folder-cycle': { meta: { type: 'problem' }, create: checkFolderCycles },
  },
};

function checkEngineOrder(context) {
  const file = pathIn(context.cwd, context.filename);
  const place = placeInEngine(file);
  return {
    ...reportingImports(context, (imported) => objectionToImport(file, imported)),
    Program(node) {
      if (!place || ENGINE_PARTS.includes(place.part)) return;
      context.report({ node, message: `A file of the engine belongs in one of ${ENGINE_PARTS.join(', ')}.` });
    },
  };
}

function checkFolderCycles(context) {
  const file = pathIn(context.cwd, context.filename);
  return reportingImports(context, (imported) => {
    const arrow = arrowBetween(file, imported);
    const circle = arrow && circleThrough(arrow, arrowsBelow(context.cwd).get(arrow.parent) ?? new Map());
    return circle && `These folders import each other in a circle: ${circle.join(' -> ')}.`;
  });
}

/** Visitors that report each relative import for which `objectionTo` gives a message. */
function reportingImports(context, objectionTo) {
  const visit = ({ source }) => {
    const specifier = source?.value ?? source?.literal?.value;
    if (!specifier?.startsWith('.')) return;
    const message = objectionTo(resolved(pathIn(context.cwd, context.filename), specifier));
    if (message) context.report({ node: source, message });
  };
  const kinds = [
    'ImportDeclaration',
    'ImportExpression',
    'TSImportType',
    'ExportNamedDeclaration',
    'ExportAllDeclaration',
  ];
  return Object.fromEntries(kinds.map((kind) => [kind, visit]));
}

const arrowsByRoot = new Map();

/** For each folder, the arrows between the neighbours in it. The source is read once in a run of the linter. */
function arrowsBelow(root) {
  if (!arrowsByRoot.has(root)) arrowsByRoot.set(root, readArrows(root));
  return arrowsByRoot.get(root);
}

function readArrows(root) {
  const byParent = new Map();
  for (const { parent, from, to } of sourceFiles(root).flatMap((file) => arrowsFrom(root, file))) {
    const arrows = byParent.get(parent) ?? new Map();
    arrows.set(from, (arrows.get(from) ?? new Set()).add(to));
    byParent.set(parent, arrows);
  }
  return byParent;
}

function arrowsFrom(root, file) {
  const { importedFiles } = typescript.preProcessFile(readFileSync(join(root, file), 'utf8'));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName }) => arrowBetween(file, resolved(file, fileName)) ?? []);
}

function sourceFiles(root) {
  return SOURCE_ROOTS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
  )
    .map((path) => pathIn(root, path))
    .filter((path) => path.endsWith('.ts') && !path.includes('/generated/'));
}

function resolved(file, specifier) {
  return posix.join(posix.dirname(file), specifier);
}

function pathIn(root, path) {
  return relative(root, path).replaceAll(sep, '/');
}
