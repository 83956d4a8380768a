// The message after Synthesize. A readable design is set beside its netlist, which is counted in the background.
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { isInputError } from '../../../server/src/engine/base/errors.js';
import { JobAborted, startJob } from '../../../server/src/jobs/start.js';
import type { SynthesizeInput, SynthesizeOutput } from '../../../server/src/jobs/synthesize.js';
import { onEdit } from '../host/following.js';
import { inform, reportError } from '../host/messages.js';
import { fileNameOf } from '../host/session.js';
import { besideReadable, bothCounts, isSmaller, ONLY_READABLE } from './costs.js';

/** A count that comes so soon goes into the first message, and a later one gets a message of its own. */
const GRACE_MS = 2000;
const MOST_SECONDS = 20;
const WRITE_NETLIST = 'Write the Netlist';
const AGAIN = 'Synthesize Again...';

export interface Written {
  readonly source: vscode.Uri;
  readonly design: vscode.Uri;
  readonly input: SynthesizeInput;
  readonly output: SynthesizeOutput;
  /** The figures, with `aside` after them, and the notes. */
  readonly describe: (output: SynthesizeOutput, aside?: string) => string;
  /** Gives nothing if the user declines. */
  save(output: SynthesizeOutput): Promise<Pick<Written, 'design' | 'output'> | undefined>;
  again(): Promise<void>;
}

let abandonCount: (() => void) | undefined;

export async function announce(written: Written): Promise<void> {
  const { source, input, output } = written;
  const { figures } = output;
  const designName = fileNameOf(written.design);
  const tell = async (message: string, netlist?: SynthesizeOutput): Promise<void> => {
    const offers = netlist && isSmaller(netlist.figures, figures) ? [WRITE_NETLIST] : [];
    const pressed = await inform(message, ...offers, AGAIN);
    if (pressed === AGAIN) await written.again();
    else if (pressed && netlist) await writeNetlist(written, netlist);
  };
  const proved = (aside?: string): string =>
    `${designName} is proved against the table: ${written.describe(output, aside)}`;

  abandonCount?.();
  if (input.options.style === 'netlist' || figures.luts === undefined) return tell(proved());
  const count = countNetlist(source, input);
  const early = await Promise.race([count, pause(GRACE_MS)]);
  if (early) return tell(proved(besideReadable(early.figures)), early);
  tell(proved(ONLY_READABLE)).catch(reportError);
  const late = await count;
  if (late) await tell(bothCounts(designName, figures, late.figures), late);
}

/** The very one that was counted, as another search would give another count. */
async function writeNetlist(written: Written, output: SynthesizeOutput): Promise<void> {
  const saved = await written.save(output);
  if (saved) await announce({ ...written, ...saved, input: asQuickNetlist(written.input) });
}

function asQuickNetlist(input: SynthesizeInput): SynthesizeInput {
  return { ...input, options: { ...input.options, style: 'netlist', effort: 'quick' } };
}

/** Gives nothing where these options allow no netlist, or if an edit or another design comes first. */
async function countNetlist(source: vscode.Uri, input: SynthesizeInput): Promise<SynthesizeOutput | undefined> {
  const job = startJob('synthesize', asQuickNetlist(input), { threads: 1, timeLimit: MOST_SECONDS });
  abandonCount = () => job.abort();
  const whileCounting = vscode.Disposable.from(
    onEdit(source, abandonCount),
    vscode.window.setStatusBarMessage('$(sync~spin) Counting the LUTs of the netlist'),
  );
  try {
    return await job.result;
  } catch (error) {
    if (!(error instanceof JobAborted || isInputError(error))) reportError(error);
    return undefined;
  } finally {
    whileCounting.dispose();
  }
}
