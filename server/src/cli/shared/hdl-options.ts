// The options of the commands that read Verilog.
import type { Command } from 'commander';
import type { HdlRequest } from '../../jobs/hdl/request.js';
import { loadLocatedText, shownPath, STDIN } from './input.js';
import { collected, setting, type Setting } from './options.js';

export interface HdlFlags {
  readonly top?: string;
  readonly include?: readonly string[];
  readonly macro?: readonly Setting[];
  readonly topParameter?: readonly Setting[];
  readonly yosys?: string;
}

export function addHdlOptions(command: Command): Command {
  return command
    .optionsGroup('Reading Verilog:')
    .option('--top <module>', 'the top module (default: those that no other instantiates)')
    .option('-I, --include <folder>', 'look there for included files; may be repeated', collected(String))
    .option('-D, --macro <name[=text]>', 'define a macro; may be repeated', collected(macro))
    .option(
      '-G, --top-parameter <name=value>',
      'set a parameter of the top module; may be repeated',
      collected(setting),
    )
    .option('--yosys <program>', 'run this in place of the built-in Yosys')
    .optionsGroup('Options:');
}

export function hdlRequestFrom(files: readonly string[], flags: HdlFlags): HdlRequest {
  const { top, include, macro = [], topParameter = [], yosys } = flags;
  const [defines, parameters] = [macro, topParameter].map((settings) => Object.fromEntries(settings));
  const unsaved = files.includes(STDIN) ? { [shownPath(STDIN)]: loadLocatedText(STDIN) } : undefined;
  return { files: files.map(shownPath), unsaved, top, includeFolders: include, defines, parameters, yosys };
}

function macro(text: string): Setting {
  return text.includes('=') ? setting(text) : [text, '1'];
}
