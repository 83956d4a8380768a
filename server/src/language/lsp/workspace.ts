// The server knows only the documents that are open.
// It indexes no folder, and watches only for the side files of numbered flowcharts.
import { DefaultWorkspaceManager, URI, UriUtils } from 'langium';
import { DefaultDocumentUpdateHandler, type LangiumSharedServices } from 'langium/lsp';
import {
  DidChangeWatchedFilesNotification,
  type DidChangeWatchedFilesParams,
  type TextDocumentChangeEvent,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { ignore, refreshLenses } from './client.js';

export class OpenDocumentsOnly extends DefaultWorkspaceManager {
  protected override traverseFolder(): Promise<void> {
    return Promise.resolve();
  }
}

export class OpenDocumentUpdates extends DefaultDocumentUpdateHandler {
  private readonly openUris: () => URI[];

  constructor(services: LangiumSharedServices) {
    super(services);
    const { ConfigurationProvider, TextDocuments } = services.workspace;
    this.openUris = () => TextDocuments.keys().map((uri) => URI.parse(uri));
    ConfigurationProvider.onConfigurationSectionUpdate(() => {
      this.fireDocumentUpdate(this.openUris(), []);
      refreshLenses(services);
    });
  }

  protected override registerFileWatcher({ lsp }: LangiumSharedServices): void {
    const watchers = [{ globPattern: '**/*.{mic,txt}' }];
    lsp.Connection?.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(ignore);
  }

  override didChangeWatchedFiles({ changes }: DidChangeWatchedFilesParams): void {
    const stemOf = (uri: URI): string =>
      uri.path.slice(0, uri.path.length - UriUtils.extname(uri).length).toLowerCase();
    const stems = new Set(changes.map(({ uri }) => stemOf(URI.parse(uri))));
    const charts = this.openUris().filter((uri) => /\.gsa$/i.test(uri.path) && stems.has(stemOf(uri)));
    if (charts.length > 0) this.fireDocumentUpdate(charts, []);
  }

  /** Also clears the document's diagnostics. */
  didCloseDocument({ document }: TextDocumentChangeEvent<TextDocument>): void {
    this.fireDocumentUpdate([], [URI.parse(document.uri)]);
  }
}
