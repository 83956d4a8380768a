// Completes a request with the files that its files need, for a user who has named only one.
import { dirname, isAbsolute, resolve } from 'node:path';
import type { Place } from '../../engine/model/hdl/elaboration.js';
import { Nearby, type Surroundings } from './nearby.js';
import { declarationsIn, usesIn, type Unit } from './outline.js';
import type { HdlRequest } from './request.js';

export interface Project extends Pick<Surroundings, 'listWorkspace'> {
  /** Its paths are absolute, but for text that was never saved. */
  readonly request: HdlRequest;
  /** By the name of the top module. */
  readonly parameters?: Readonly<Record<string, HdlRequest['parameters']>>;
}

export interface Gathered {
  readonly request: HdlRequest;
  /** The files that the user named. */
  readonly given: readonly string[];
  /** The modules that those declare. */
  readonly modules: readonly string[];
  /** All that were read, the included ones too. */
  readonly paths: readonly string[];
  /** What no file declares, at its first use. That may be in text that an `ifdef leaves out. */
  readonly missing: readonly (Unit & { readonly place: Place })[];
}

const MOST_FILES = 500;
/** A file needs the first three before itself. Each may bring what the next would look for. */
const ORDER = ['include', 'macro', 'package', 'module'] as const;

const keyOf = ({ kind, name }: Unit): string => `${kind} ${name}`;

export async function gather(
  { request, parameters = {}, listWorkspace }: Project,
  abort?: AbortSignal,
): Promise<Gathered> {
  const { files: given, unsaved = {}, defines = {}, library = '' } = request;
  const includeFolders = [...(request.includeFolders ?? [])];
  const folders = [...given.filter((path) => isAbsolute(path)).map((path) => dirname(path)), ...includeFolders];
  const nearby = new Nearby(dirname(given[0]), { folders, listWorkspace, unsaved }, abort);
  const texts = await Promise.all(given.map(async (path) => (await nearby.textOf(path)) ?? ''));
  const declared = texts.flatMap(declarationsIn);
  const macros = Object.keys(defines).map((name): Unit => ({ kind: 'macro', name }));
  const settled = new Set([...declared, ...macros, ...declarationsIn(library)].map(keyOf));
  const visited = new Set<string>();
  const files: string[] = [];
  const missing: Gathered['missing'][number][] = [];

  async function findIncluded(name: string, beside: string): Promise<string | undefined> {
    for (const folder of [dirname(beside), ...includeFolders]) {
      if ((await nearby.textOf(resolve(folder, name))) !== undefined) return resolve(folder, name);
    }
    const folder = await nearby.folderOf(name);
    if (folder !== undefined) includeFolders.push(folder);
    return folder && resolve(folder, name);
  }

  async function visit(file: string, isIncluded: boolean): Promise<void> {
    if (visited.has(file) || (visited.size >= MOST_FILES && !given.includes(file))) return;
    visited.add(file);
    const text = (await nearby.textOf(file)) ?? '';
    for (const unit of declarationsIn(text)) settled.add(keyOf(unit));
    const uses = usesIn(text);
    for (const kind of ORDER) {
      if (kind === 'module' && !isIncluded) files.push(file);
      for (const use of uses.filter((other) => other.kind === kind)) {
        if (kind !== 'include' && settled.has(keyOf(use))) continue;
        settled.add(keyOf(use));
        const { name, token } = use;
        const found = await (kind === 'include' ? findIncluded(name, file) : nearby.declaring(use));
        const { line, column } = token;
        if (found !== undefined) await visit(found, kind === 'include');
        else
          missing.push({ kind, name, place: { file, line, column, endLine: line, endColumn: column + name.length } });
      }
    }
  }

  for (const file of given) await visit(file, false);
  const modules = declared.filter(({ kind }) => kind === 'module').map(({ name }) => name);
  const used = new Set(texts.flatMap(usesIn).map(keyOf));
  const roots = modules.filter((name) => !used.has(keyOf({ kind: 'module', name })));
  const hasParameters = (name: string): boolean => Object.hasOwn(parameters, name);
  // A top keeps Yosys from the other modules of the files that were added.
  const only = roots.length === 1 && files.length > given.length ? roots[0] : undefined;
  const top = request.top ?? roots.find(hasParameters) ?? only;
  const completed = { ...request, files, includeFolders, top };
  return {
    request: top !== undefined && hasParameters(top) ? { ...completed, parameters: parameters[top] } : completed,
    ...{ given, modules, missing, paths: [...visited] },
  };
}
