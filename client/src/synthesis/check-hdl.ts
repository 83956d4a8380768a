import { objectionToCheck, startHdlCheck } from '../../../server/src/jobs/hdl/verify.js';
import type { SynthesizeInput, SynthesizeOutput } from '../../../server/src/jobs/synthesize.js';
import { underProgress } from '../host/run-job.js';

/** Proves a design's text where that can be done, and gives a sentence on it. */
export async function checkHdl(input: SynthesizeInput & { format: string }, output: SynthesizeOutput): Promise<string> {
  const objection = objectionToCheck(input.format);
  if (objection) return `The circuit is proved, but ${objection}.`;
  const outcome = await underProgress(`Proving the text of ${input.fileName}'s design`, (onProgress) => {
    const job = startHdlCheck(input, output, { onProgress });
    // A proof has no best so far.
    return { ...job, stop: () => job.abort() };
  });
  return outcome?.output.note ?? 'The proof of its text was cancelled.';
}
