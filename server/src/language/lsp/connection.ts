// The one place where the answers of all languages are fitted to the client.
import type { LangiumSharedServices } from 'langium/lsp';
import type {
  CodeAction,
  CodeLens,
  CompletionList,
  Connection,
  DocumentSymbol,
  FoldingRange,
  Hover,
  InitializeResult,
  LocationLink,
} from 'vscode-languageserver';
import { clientOf, rememberClient, type Client } from './client.js';
import { editCommandOf } from './commands.js';
import {
  actionsFor,
  completionFor,
  definitionsFor,
  diagnosticFor,
  foldsFor,
  hoverFor,
  lensesFor,
  symbolsFor,
} from './fallbacks.js';

/** `services` is called only once messages arrive, since the services are built on the result. */
export function fittedToClient(connection: Connection, services: () => LangiumSharedServices): Connection {
  const client = (): Client => clientOf(services());
  return {
    ...connection,
    onInitialize: (handler) =>
      connection.onInitialize((params, ...rest) => {
        rememberClient(services(), params);
        return fitting(handler, (result: InitializeResult) => offerFor(client(), result))(params, ...rest);
      }),
    sendDiagnostics: (params) =>
      connection.sendDiagnostics({
        ...params,
        diagnostics: params.diagnostics.map((own) => diagnosticFor(client(), own)),
      }),
    onHover: (handler) => connection.onHover(fitting(handler, (hover: Hover) => hoverFor(client(), hover))),
    onDefinition: (handler) =>
      connection.onDefinition(fitting(handler, (links: LocationLink[]) => definitionsFor(client(), links))),
    onDocumentSymbol: (handler) =>
      connection.onDocumentSymbol(
        fitting(handler, (symbols: DocumentSymbol[], { textDocument }) =>
          symbolsFor(client(), symbols, textDocument.uri),
        ),
      ),
    onCompletion: (handler) =>
      connection.onCompletion(
        fitting(handler, (list: CompletionList) => ({
          ...list,
          items: list.items.map((item) => completionFor(client(), item)),
        })),
      ),
    onFoldingRanges: (handler) =>
      connection.onFoldingRanges(fitting(handler, (ranges: FoldingRange[]) => foldsFor(client(), ranges))),
    onCodeLens: (handler) =>
      connection.onCodeLens(fitting(handler, (lenses: CodeLens[]) => lensesFor(client(), lenses))),
    onCodeAction: (handler) =>
      connection.onCodeAction(
        fitting(handler, (actions: CodeAction[], { textDocument }) =>
          actionsFor(client(), actions, (action) => editCommandOf(services(), textDocument.uri, action)),
        ),
      ),
  };
}

/** The handler, with `fit` applied to its answer. An error or an empty answer passes as it is. */
function fitting<Params, Rest extends unknown[], Answer, Fitted>(
  handler: (params: Params, ...rest: Rest) => unknown,
  fit: (answer: Answer, params: Params) => Fitted,
): (params: Params, ...rest: Rest) => Promise<Fitted> {
  return async (params, ...rest) => {
    const answer = await handler(params, ...rest);
    if (answer instanceof Error) throw answer;
    return (answer && fit(answer as Answer, params)) as Fitted;
  };
}

function offerFor({ textDocument }: Client, result: InitializeResult): InitializeResult {
  if (textDocument?.rename?.prepareSupport) return result;
  return { ...result, capabilities: { ...result.capabilities, renameProvider: true } };
}
