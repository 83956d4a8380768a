// The language server. Its command line chooses the channel: --node-ipc, or --stdio for other editors.
import { startLanguageServer } from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import { createConnection, ProposedFeatures } from 'vscode-languageserver/node.js';
import { addRequests } from './requests.js';
import { createServices } from './services.js';

const connection = createConnection(ProposedFeatures.all);
const shared = createServices({ connection, ...NodeFileSystem });
addRequests(connection, shared);
startLanguageServer(shared);
