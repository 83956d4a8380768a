// The full search for conflicts has no budget, so the server leaves it to another thread and goes on answering.
import type { CancellationToken, Connection } from 'vscode-languageserver';
import type { ConflictSearch } from '../engine/logic/analysis/conflicts.js';
import type { SourceReading } from '../engine/model/flowchart.js';
import type { PlacedConflict } from '../jobs/conflicts.js';
import type { JobInput } from '../jobs/registry.js';
import { JobAborted, startJob } from '../jobs/start.js';

/** Reads, and if that asks for the search, reads again with its findings. After a cancel there is no machine. */
export async function readWithSearchAsJob(
  read: (fullSearch: ConflictSearch) => SourceReading,
  connection: Connection,
  token: CancellationToken,
): Promise<SourceReading> {
  let question: JobInput<'conflicts'> | undefined;
  const reading = read((machine, most) => {
    question = { machine, most };
    return [];
  });
  const found = question ? await search(question, connection, token) : [];
  if (!found) return { problems: [] };
  if (found.length === 0) return reading;
  return read(({ rows }) => found.map((each) => ({ ...each, earlier: rows[each.earlier], later: rows[each.later] })));
}

async function search(
  question: JobInput<'conflicts'>,
  connection: Connection,
  token: CancellationToken,
): Promise<PlacedConflict[] | undefined> {
  const progress = await connection.window.createWorkDoneProgress().catch(() => undefined);
  progress?.begin('Comparing all rows for conflicts', undefined, undefined, true);
  const job = startJob('conflicts', question, { threads: 1 });
  for (const each of [token, progress?.token]) {
    if (each?.isCancellationRequested) job.abort();
    each?.onCancellationRequested(() => job.abort());
  }
  try {
    return await job.result;
  } catch (error) {
    if (error instanceof JobAborted) return undefined;
    throw error;
  } finally {
    progress?.done();
  }
}
