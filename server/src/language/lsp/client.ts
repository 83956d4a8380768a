// What the editor on the other side has said that it can do.
import type { LangiumSharedServices } from 'langium/lsp';
import { CodeLensRefreshRequest, type ClientCapabilities, type InitializeParams } from 'vscode-languageserver';
import type { InitializationOptions } from '../common/protocol.js';

export interface Client extends ClientCapabilities, InitializationOptions {}

const clients = new WeakMap<LangiumSharedServices, Client>();

export function rememberClient(shared: LangiumSharedServices, params: InitializeParams): void {
  const options = params.initializationOptions as InitializationOptions | null | undefined;
  clients.set(shared, { ...params.capabilities, hasLensCommands: options?.hasLensCommands === true });
}

export function clientOf(shared: LangiumSharedServices): Client {
  return clients.get(shared) ?? {};
}

/** An editor that cannot do this shows the new figures when it next asks. */
export function refreshLenses(shared: LangiumSharedServices): void {
  if (!clientOf(shared).workspace?.codeLens?.refreshSupport) return;
  shared.lsp.Connection?.sendRequest(CodeLensRefreshRequest.type).catch(ignore);
}

/** For a request that the editor may refuse, and that we can do without. */
export function ignore(): undefined {
  return undefined;
}
