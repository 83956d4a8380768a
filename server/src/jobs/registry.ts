import type { Task } from '../engine/base/context.js';
import { CATALOG } from '../engine/catalog/methods.js';
import { extract } from '../engine/features/extraction/extract.js';
import { gradeBench } from '../engine/features/testing/circuit/bench-grade.js';
import { benchTests } from '../engine/features/testing/circuit/bench-tests.js';
import type { PipelineContext } from '../engine/model/catalog.js';
import { LUT_TASKS } from '../engine/passes/lut/search.js';
import { PLA_TASKS } from '../engine/passes/pla/code-search.js';
import { READABLE_TASKS } from '../engine/passes/readable/codes.js';
import { explore, trialTask } from '../engine/pipeline/exploration/explore.js';
import { combineJob } from './combine.js';
import { conflictsJob } from './conflicts.js';
import { convertJob } from './convert.js';
import { encodeJob, measureCodesJob } from './encode.js';
import { generateJob } from './generate.js';
import { minimize } from './minimize.js';
import { showJob } from './show.js';
import { synthesizeJob } from './synthesize.js';
import { diagnoseJob, gradeJob, testgenJob } from './testgen.js';
import { checkHdlJob, verifyHdlJob } from './verify-hdl.js';
import { verifyJob } from './verify.js';

/** An operation that the editor and the command line share. Its input and output are plain data. */
export type Job<Input, Output> = (input: Input, context: PipelineContext) => Output | Promise<Output>;

export const JOBS = {
  synthesize: synthesizeJob,
  explore,
  minimize,
  combine: combineJob,
  conflicts: conflictsJob,
  convert: convertJob,
  verify: verifyJob,
  verifyHdl: verifyHdlJob,
  checkHdl: checkHdlJob,
  extract,
  encode: encodeJob,
  measureCodes: measureCodesJob,
  generate: generateJob,
  show: showJob,
  testgen: testgenJob,
  grade: gradeJob,
  diagnose: diagnoseJob,
  benchTests,
  gradeBench,
} satisfies Record<string, Job<never, unknown>>;

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

/** The tasks that may go to another thread. Any other runs in the thread of its job. */
export const TASKS: readonly Task<never, unknown>[] = [
  ...LUT_TASKS,
  ...PLA_TASKS,
  ...READABLE_TASKS,
  trialTask(CATALOG),
];
