import { createFormatter } from '../../lsp/formatter.js';
import { alignmentEdits } from '../fixes/alignment.js';
import { modelOf } from './document.js';

export const formatter = createFormatter((document) => alignmentEdits(modelOf(document)));
