// The picks of a document, in the storage of the workspace.
import * as vscode from 'vscode';
import { CATALOG } from '../../../server/src/engine/catalog/methods.js';
import type { SynthesisOptions } from '../../../server/src/engine/model/options.js';
import { parametersFor } from '../../../server/src/engine/model/parameters.js';
import { methodsOf } from '../../../server/src/engine/pipeline/synthesis/methods.js';
import { reportError } from '../host/messages.js';
import { watchMoves } from '../host/moves.js';
import type { Session } from '../host/session.js';
import { movePicks, Picks, SECTION } from './picks.js';
import { optionsOf, type Settings } from './settings.js';

export function picksOf({ context }: Session, uri: vscode.Uri): Picks {
  const configured = vscode.workspace.getConfiguration(SECTION, uri);
  return new Picks(context.workspaceState, uri.toString(), (name) => configured.get(name));
}

/** Picks follow their file, and do not pass to the next one of its name. */
export function registerPicks({ context }: Session): void {
  const move = (from: vscode.Uri, to?: vscode.Uri): void =>
    void movePicks(context.workspaceState, from.toString(), to?.toString()).catch(reportError);
  context.subscriptions.push(watchMoves({ moved: move, gone: move }));
}

export function currentSettings(session: Session, uri: vscode.Uri): Settings {
  return picksOf(session, uri).settings();
}

/** The engine's options, with those of the file's parameters that their methods read. */
export function optionsWithParameters(session: Session, uri: vscode.Uri, settings: Settings): SynthesisOptions {
  const options = optionsOf(settings);
  return { ...options, parameters: parametersFor(methodsOf(CATALOG, options), picksOf(session, uri).parameters()) };
}
