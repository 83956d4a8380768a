// A LUT of the 7 series has two outputs, so one site holds two functions that read at most five nets between them.
import { choiceParameter } from './parameters.js';

export const SHARED_PINS = 5;

export const PAIRS = choiceParameter('pairs', 'LUT pairs', 'how a netlist puts two small LUTs into one site', {
  hlutnm: 'by an attribute on both',
  lut6_2: 'as one LUT6_2 cell',
  none: 'not at all',
});
