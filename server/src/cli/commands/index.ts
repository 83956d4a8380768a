import type { Command } from 'commander';
import { addAtpg } from './atpg.js';
import { addCheck } from './check.js';
import { addCombine } from './combine.js';
import { addConvert } from './convert.js';
import { addDiagnose } from './diagnose.js';
import { addDiagram } from './diagram.js';
import { addEncode } from './encode.js';
import { addEstimate } from './estimate.js';
import { addExplore } from './explore.js';
import { addExtract } from './extract.js';
import { addGenerate } from './generate.js';
import { addGrade } from './grade.js';
import { addList } from './list.js';
import { addLsp } from './lsp.js';
import { addMinimize } from './minimize.js';
import { addShow } from './show.js';
import { addSimulate } from './simulate.js';
import { addSynth } from './synth.js';
import { addTestgen } from './testgen.js';
import { addVerify } from './verify.js';

/** In the order that `--help` lists them. */
export const COMMANDS: readonly ((program: Command) => void)[] = [
  addCheck,
  addSynth,
  addEstimate,
  addExplore,
  addEncode,
  addMinimize,
  addCombine,
  addConvert,
  addExtract,
  addGenerate,
  addVerify,
  addSimulate,
  addTestgen,
  addGrade,
  addDiagnose,
  addAtpg,
  addDiagram,
  addShow,
  addList,
  addLsp,
];
