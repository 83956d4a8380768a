// What the test panels take from the user: the design's options, and a file of vectors.
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../../server/src/engine/base/errors.js';
import { named } from '../../../server/src/engine/base/named.js';
import { FAULT_MODELS } from '../../../server/src/engine/catalog/fault-models.js';
import { CLASSICAL_METHODS } from '../../../server/src/engine/features/testing/circuit/classical.js';
import { COMPLETE_METHODS } from '../../../server/src/engine/features/testing/models/transition.js';
import { DEFAULT_TESTS, optionsFor, type TestOptions } from '../../../server/src/engine/features/testing/options.js';
import type { Machine } from '../../../server/src/engine/model/machine/machine.js';
import { portsOf } from '../../../server/src/engine/model/machine/timing.js';
import { choiceParameter, numberParameter, type ParameterValues } from '../../../server/src/engine/model/parameters.js';
import { readTests } from '../../../server/src/engine/model/vectors/read.js';
import type { GradeInput } from '../../../server/src/jobs/testgen.js';
import { documentAt } from '../host/documents.js';
import { fieldOf, type Field } from '../host/field.js';
import { fileNameOf, type Session } from '../host/session.js';
import { currentSettings, optionsWithParameters } from '../synthesis/memory.js';

const AS_STORED = 'auto';
const VECTOR_FILE = /\.(txt|vec|csv|tsv|json)$/i;

const EXTRA_STATES = numberParameter(
  'extra states',
  'Extra states',
  'For complete methods: what a device may have beyond the states it needs',
  { least: 0, most: 9, fallback: 0 },
);
const SITES = choiceParameter('sites', 'Fault sites', 'Where faults lie', {
  gates: 'nets and gate inputs',
  nets: 'nets alone',
  luts: 'nets and pins of the LUTs',
});
const SCAN = choiceParameter('scan', 'Scan', 'Single vectors that load and observe the state register', {
  off: 'off',
  on: 'on',
});

export const FAULTS_FIELD: Field = {
  name: 'faults',
  label: 'Faults',
  hint: 'auto takes the fault model of a stored suite, else transition.',
  value: AS_STORED,
  choices: [AS_STORED, ...FAULT_MODELS.map(({ name }) => name)],
};

/** The fields that say how a suite is made. */
export function methodFields(faults: string): Field[] {
  const { methods } = named(FAULT_MODELS, faults, 'fault model');
  const hint = methods.map(({ name, description }) => `${name}: ${description}`).join('\n');
  const names = methods.map(({ name }) => name);
  const method = { name: 'method', label: 'Method', hint, value: names[0], choices: names };
  return [method, ...(faults === 'transition' ? [EXTRA_STATES] : [SITES, SCAN]).map(fieldOf)];
}

export function chosenOptions(values: ParameterValues): Partial<TestOptions> {
  const { method } = values;
  const extraStates = EXTRA_STATES.valueIn(values);
  const sites = SITES.valueIn(values);
  const complete: readonly string[] = COMPLETE_METHODS.map(({ name }) => name);
  if (extraStates > 0 && !complete.includes(method)) {
    throw new InputError(`extra states need one of the methods ${complete.join(', ')}`);
  }
  const scan = SCAN.valueIn(values) === 'on' || CLASSICAL_METHODS.some(({ name }) => name === method);
  return { method, extraStates, sites, scan, ...(sites === 'luts' && { style: 'netlist' }) };
}

/** Those of Synthesize, so that a testbench fits the design. */
export function designOptions(session: Session, uri: vscode.Uri): TestOptions {
  return { ...DEFAULT_TESTS, ...optionsWithParameters(session, uri, currentSettings(session, uri)) };
}

/** Reads the file as it stands in the editor, saved or not. */
export async function storedTests(
  session: Session,
  source: vscode.Uri,
  file: vscode.Uri,
  faults: string,
): Promise<(machine: Machine) => GradeInput> {
  const text = (await documentAt(file)).getText();
  return (machine) => {
    const recording = readTests(text, fileNameOf(file), { ...machine, ...portsOf(machine) });
    const options = optionsFor([recording], designOptions(session, source), faults === AS_STORED ? undefined : faults);
    return { machine, options, tests: recording.tests };
  };
}

/** Offers the likely files beside the source, and text that has no file yet. */
export async function pickVectorFile(source: vscode.Uri, title: string): Promise<vscode.Uri | undefined> {
  const folder = source.with({ path: posix.dirname(source.path) });
  const entries = await vscode.workspace.fs
    .readDirectory(folder)
    .then(undefined, (): [string, vscode.FileType][] => []);
  const beside = entries.filter(([name, type]) => type & vscode.FileType.File && VECTOR_FILE.test(name));
  const drafts = vscode.workspace.textDocuments.filter(
    ({ isUntitled, uri }) => isUntitled && uri.toString() !== source.toString(),
  );
  const uris = [...drafts.map(({ uri }) => uri), ...beside.map(([name]) => vscode.Uri.joinPath(folder, name))];
  const items = [
    ...uris.map((uri) => ({ label: fileNameOf(uri), uri })),
    { label: '$(folder-opened) Browse...', uri: undefined },
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder: 'One clock a line, or a suite in JSON',
  });
  if (!picked) return undefined;
  if (picked.uri) return picked.uri;
  const browsed = await vscode.window.showOpenDialog({ title, defaultUri: folder });
  return browsed?.[0];
}
