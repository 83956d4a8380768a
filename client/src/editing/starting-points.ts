// What "New Machine" offers.
import { posix, type ParsedPath } from 'node:path';
import * as vscode from 'vscode';
import { GENERATORS } from '../../../server/src/engine/catalog/generators.js';
import type { Generator } from '../../../server/src/engine/features/generators/generator.js';
import { openPanel } from '../host/panels.js';
import { LANGUAGES, type Session } from '../host/session.js';
import { openDraft, type NewSource } from './draft.js';
import { GENERATOR_PANEL } from './generate.js';

export interface StartingPoint {
  readonly title: string;
  readonly description: string;
  /** May ask the user for more. Gives nothing if they decline. */
  create(): Promise<NewSource | undefined>;
}

export async function startingPoints(
  session: Session,
): Promise<{ heading: string; points: readonly StartingPoint[] }[]> {
  return [
    { heading: 'Templates', points: [...TEMPLATES, EMPTY_DIAGRAM] },
    { heading: 'From a specification', points: GENERATORS.map((generator) => generated(session, generator)) },
    { heading: 'Examples', points: await examples(session) },
  ];
}

const TEMPLATES = [
  fixed(
    'Mealy machine',
    'outputs follow the state and the inputs',
    'kiss2',
    `\
# A row is: inputs, present state, next state, outputs. A - is either value.
.i 2
.o 1
.ilb start done
.ob load
.r idle
0- idle idle 0
1- idle busy 1
-0 busy busy 0
-1 busy idle 0
.e
`,
  ),
  fixed(
    'Moore machine',
    'outputs follow the state alone',
    'kiss2',
    `\
# A row is: inputs, present state, next state, outputs. All rows of a state give the same outputs.
.i 2
.o 2
.ilb start done
.ob working finished
.r idle
0- idle   idle   00
1- idle   busy   00
-0 busy   busy   10
-1 busy   report 10
-- report idle   01
.e
`,
  ),
  fixed(
    'Flowchart',
    'steps, conditions and loops; the states follow from them',
    'gsa',
    `\
# Each \`do\` raises its outputs for one clock. Conditions take no time, and after the last line it starts again.
gsa controller
inputs start, ready
outputs load, step, finish

wait start
do load
while !ready { do step }
do finish
`,
  ),
];

const EMPTY_DIAGRAM: StartingPoint = {
  title: 'Empty diagram',
  description: 'draw states and transitions; the table is written for you',
  async create() {
    const document = await openDraft({ name: 'controller', text: '', language: 'kiss2' });
    await vscode.commands.executeCommand('fsmith.showDiagram', document.uri);
    return undefined;
  },
};

/** Its page opens the result itself. */
function generated(session: Session, generator: Generator): StartingPoint {
  return {
    title: generator.title,
    description: generator.description,
    create() {
      openPanel(session, GENERATOR_PANEL, undefined, generator.name);
      return Promise.resolve(undefined);
    },
  };
}

function fixed(title: string, description: string, language: string, text: string, name = 'controller'): StartingPoint {
  return { title, description, create: () => Promise.resolve({ name, text, language }) };
}

/** The files of examples/ whose extension names a language, each described by the first sentence of its comment. */
async function examples({ context }: Session): Promise<StartingPoint[]> {
  const folder = vscode.Uri.joinPath(context.extensionUri, 'examples');
  const files = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => posix.parse(name));
  const example = async ({ base, name, ext }: ParsedPath): Promise<StartingPoint> => {
    const text = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, base)));
    const firstSentence = /^\W*([^.:\n]*)/.exec(text)?.[1] ?? '';
    return fixed(name.replaceAll('_', ' '), firstSentence, ext.slice(1), text, name);
  };
  return Promise.all(files.filter(({ ext }) => LANGUAGES.includes(ext.slice(1))).map(example));
}
