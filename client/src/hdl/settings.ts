// Checks the settings `fsmith.hdl`. It knows nothing of VS Code.
import { basename, resolve } from 'node:path';
import { InputError } from '../../../server/src/engine/base/errors.js';
import type { Project } from '../../../server/src/jobs/hdl/gather.js';
import type { HdlRequest } from '../../../server/src/jobs/hdl/request.js';

type HdlSettings = Pick<HdlRequest, 'includeFolders' | 'defines' | 'yosys'> & Pick<Project, 'parameters'>;

/** Paths are relative to `folder`. A folder that is not trusted must not choose a program to run. */
export function hdlSettings(read: (name: string) => unknown, folder: string, isTrusted: boolean): HdlSettings {
  const folders = read('includeFolders') ?? [];
  if (!Array.isArray(folders) || !folders.every(isText)) throw wrong('includeFolders', '["rtl/include"]');
  const program = isTrusted ? (read('yosys') ?? '') : '';
  if (!isText(program)) throw wrong('yosys', '"/opt/yosys/bin/yosys"');
  const badParameters = wrong('parameters', '{ "uart": { "WIDTH": 8 } }');
  const modules = entriesOf(read('parameters') ?? {}, badParameters);
  return {
    includeFolders: folders.map((path) => resolve(folder, path)),
    defines: textsOf(read('defines') ?? {}, wrong('defines', '{ "FPGA": "", "WIDTH": 8 }')),
    parameters: Object.fromEntries(modules.map(([name, values]) => [name, textsOf(values, badParameters)])),
    yosys: program === '' ? undefined : basename(program) === program ? program : resolve(folder, program),
  };
}

function textsOf(object: unknown, fault: InputError): Record<string, string> {
  const entries = entriesOf(object, fault);
  if (!entries.every(([, value]) => isText(value) || typeof value === 'number')) throw fault;
  return Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
}

function entriesOf(object: unknown, fault: InputError): [string, unknown][] {
  if (typeof object !== 'object' || object === null || Array.isArray(object)) throw fault;
  return Object.entries(object);
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

function wrong(name: string, example: string): InputError {
  return new InputError(`the setting fsmith.hdl.${name} must be like ${example}`);
}
