// What the user picks is remembered for the workspace and writes no settings file. It holds until that setting changes.
import * as vscode from 'vscode';
import { CATALOG } from '../../../server/src/engine/catalog/methods.js';
import type { SynthesisOptions } from '../../../server/src/engine/model/options.js';
import { parametersFor, type ParameterValues } from '../../../server/src/engine/model/parameters.js';
import { methodsOf } from '../../../server/src/engine/pipeline/synthesis/methods.js';
import type { Session } from '../host/session.js';
import { checkedSettings, objectionTo, optionsOf, type SettingName, type Settings } from './settings.js';

const SECTION = 'fsmith.synthesis';
const PARAMETERS_KEY = `${SECTION}.parameters`;

interface Picked {
  readonly value: unknown;
  /** The setting's value at that time. */
  readonly instead: unknown;
}

export function currentSettings({ context }: Session, uri: vscode.Uri): Settings {
  const configured = vscode.workspace.getConfiguration(SECTION, uri);
  return checkedSettings((name) => {
    const picked = context.workspaceState.get<Picked>(keyOf(name, uri));
    const holds = picked !== undefined && picked.instead === configured.get(name) && !objectionTo(name, picked.value);
    return holds ? picked.value : configured.get(name);
  });
}

export async function remember(
  { context }: Session,
  uri: vscode.Uri,
  name: SettingName,
  value: unknown,
): Promise<void> {
  const instead = vscode.workspace.getConfiguration(SECTION, uri).get(name);
  const picked: Picked | undefined = value === instead ? undefined : { value, instead };
  await context.workspaceState.update(keyOf(name, uri), picked);
}

export async function forgetPicks({ context }: Session): Promise<void> {
  const keys = context.workspaceState.keys().filter((key) => key.startsWith(`${SECTION}.`));
  for (const key of keys) await context.workspaceState.update(key, undefined);
}

/** The values that the user gave, of whatever method. */
export function currentParameters({ context }: Session): ParameterValues {
  return context.workspaceState.get<ParameterValues>(PARAMETERS_KEY, {});
}

/** An empty value brings the default back. */
export async function rememberParameter(session: Session, name: string, value: string): Promise<void> {
  const entries = Object.entries({ ...currentParameters(session), [name]: value }).filter(([, text]) => text !== '');
  await session.context.workspaceState.update(PARAMETERS_KEY, Object.fromEntries(entries));
}

/** The engine's options, with the parameters that their methods read. */
export function optionsWithParameters(session: Session, settings: Settings): SynthesisOptions {
  const options = optionsOf(settings);
  return { ...options, parameters: parametersFor(methodsOf(CATALOG, options), currentParameters(session)) };
}

/** A module's name is picked for one file, since no two modules can share it. */
function keyOf(name: SettingName, uri: vscode.Uri): string {
  return name === 'module' ? `${SECTION}.${name} ${uri.toString()}` : `${SECTION}.${name}`;
}
