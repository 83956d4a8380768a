import type * as vscode from 'vscode';
import { LanguageClient, TransportKind, WorkDoneProgressCancelNotification } from 'vscode-languageclient/node.js';
import type { InitializationOptions } from '../../server/src/language/common/protocol.js';
import { registerDiagram } from './diagram/register.js';
import { registerCombine } from './editing/combine.js';
import { registerEncode } from './editing/encode.js';
import { registerNewMachine } from './editing/new-machine.js';
import { registerExplore } from './explore/panel.js';
import { registerBlif } from './host/blif.js';
import { createForeignProblems } from './host/problems.js';
import { progressAsNotifications } from './host/server-progress.js';
import { LANGUAGES } from './host/session.js';
import { registerSynthesis } from './synthesis/commands.js';
import { registerTesting } from './testing/commands.js';
import { registerViews } from './views/commands.js';

const FEATURES = [
  registerSynthesis,
  registerExplore,
  registerViews,
  registerTesting,
  registerBlif,
  registerDiagram,
  registerEncode,
  registerNewMachine,
  registerCombine,
];

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const run = { module: context.asAbsolutePath('dist/server.cjs'), transport: TransportKind.ipc };
  const debug = { ...run, options: { execArgv: ['--inspect=6009'] } };
  client = new LanguageClient(
    'fsmith',
    'fsmith',
    { run, debug },
    {
      documentSelector: LANGUAGES.map((language) => ({ language })),
      initializationOptions: { hasLensCommands: true } satisfies InitializationOptions,
      middleware: {
        handleWorkDoneProgress: progressAsNotifications(
          (token) => void client?.sendNotification(WorkDoneProgressCancelNotification.type, { token }),
        ),
      },
    },
  );
  const session = { context, client, foreignProblems: createForeignProblems(context) };
  for (const register of FEATURES) register(session);
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
