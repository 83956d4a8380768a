import type { LangiumSharedServices } from 'langium/lsp';
import type { CancellationToken, Connection } from 'vscode-languageserver';
import { isError } from '../engine/model/machine/problem.js';
import { writeKiss2 } from '../engine/output/machine/kiss2.js';
import {
  AS_TABLE_REQUEST,
  EDIT_TABLE_REQUEST,
  OPENABLE_CONSTANTS_REQUEST,
  READ_REQUEST,
  TRANSITIONS_REQUEST,
  type AsTableResult,
  type EditTableParams,
  type EditTableResult,
  type ReadParams,
  type ReadResult,
  type TransitionsParams,
  type TransitionText,
} from './common/protocol.js';
import { readWithSearchAsJob } from './full-search.js';
import { isFlowchart } from './gsa/chart/forms.js';
import { sideFilesBeside } from './gsa/features/document.js';
import { openableConstants } from './gsa/files/open-constants.js';
import { plainKissOf } from './kiss/blif-table.js';
import { editTable } from './kiss/drawing/edit-table.js';
import { transitionTexts } from './kiss/drawing/wording.js';
import { severitiesOf } from './lsp/settings.js';
import { importedFormatOf, modelOfText, readSource } from './read.js';

/** Answers the requests of protocol.ts. */
export function addRequests(connection: Connection, shared: LangiumSharedServices): void {
  connection.onRequest(
    READ_REQUEST,
    async (
      { text, fileName, uri, exhaustive, parameters }: ReadParams,
      token: CancellationToken,
    ): Promise<ReadResult> => {
      const severities = await severitiesOf(shared, uri);
      const options = { exhaustive, parameters, sideFiles: sideFilesBeside(uri), severities };
      return readWithSearchAsJob(
        (fullSearch) => readSource(text, fileName, { ...options, fullSearch }),
        connection,
        token,
      );
    },
  );
  connection.onRequest(OPENABLE_CONSTANTS_REQUEST, ({ text, fileName }: ReadParams): string[] =>
    isFlowchart(text, fileName) ? openableConstants(text) : [],
  );
  connection.onRequest(AS_TABLE_REQUEST, asTable);
  connection.onRequest(EDIT_TABLE_REQUEST, ({ text, fileName, edit }: EditTableParams): EditTableResult =>
    isFlowchart(text, fileName) ? { error: 'A flowchart is edited in its text.' } : editTable(text, edit),
  );
  connection.onRequest(TRANSITIONS_REQUEST, ({ text, fileName, ...arrow }: TransitionsParams): TransitionText[] => {
    const { machine } = modelOfText(text, fileName);
    return machine ? transitionTexts(machine, arrow) : [];
  });
}

function asTable({ text, fileName }: ReadParams): AsTableResult {
  if (!importedFormatOf(text, fileName)) {
    const model = modelOfText(text, fileName);
    return model.rowStatements.length > 0 ? { text: plainKissOf(model) } : {};
  }
  const { machine, problems } = readSource(text, fileName, { advice: false, exhaustive: false });
  return machine && !problems.some(isError) ? { text: writeKiss2(machine) } : {};
}
