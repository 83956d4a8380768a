// The options that say how a Verilog module is wired up for its proof.
import { InvalidArgumentError, type Command } from 'commander';
import { EFFORTS, type Effort } from '../../engine/base/context.js';
import { MOST_RESET_CLOCKS, RESET_CLOCKS, type Setup } from '../../engine/features/hdl-proof/setup.js';
import { addHdlOptions, type HdlFlags } from './hdl-options.js';
import { choice, nameAndValue, seconds, wholeNumber } from './options.js';

export interface ProofFlags
  extends HdlFlags, Pick<Setup, 'clock' | 'reset' | 'resetActive' | 'resetClocks' | 'powerUp'> {
  readonly port?: Setup['ports'];
  readonly tie?: Setup['ties'];
  readonly effort?: Effort;
  readonly timeLimit?: number;
}

export function addProofOptions(command: Command): Command {
  command
    .optionsGroup('Proving Verilog:')
    .option(
      '--port <name=ports>',
      "the module's ports for an input or output of SPEC, such as x=a,~b,c[1:0]",
      nameAndValue,
    )
    .option('--tie <port=number>', 'hold an input that SPEC does not have, which is otherwise free', nameAndValue)
    .option('--clock <port>', 'the clock (default: what clocks the registers)')
    .option('--reset <port>', 'the reset (default: the input that sets the most registers)')
    .addOption(choice('--reset-active <level>', 'the level that resets', ['high', 'low']))
    .option('--reset-clocks <n>', `for how long reset is held (default: ${RESET_CLOCKS})`, resetClocks)
    .option('--power-up', "start from the registers' initial values, without a reset")
    .addOption(choice('--effort <level>', 'how long to try before the verdict is "undecided"', EFFORTS))
    .option('--time-limit <seconds>', 'give up then', seconds);
  return addHdlOptions(command);
}

export function setupFrom({ clock, reset, resetActive, resetClocks, powerUp, port, tie }: ProofFlags): Setup {
  return { clock, reset, resetActive, resetClocks, powerUp, ports: port, ties: tie };
}

/** Ends the command as wrong usage if one of them is given, where no Verilog is. */
export function refuseProofOptions(command: Command): void {
  const given = command.options.find(
    (option) =>
      option.helpGroupHeading?.includes('Verilog') && command.getOptionValue(option.attributeName()) !== undefined,
  );
  if (given) command.error(`error: ${given.long} applies only to Verilog, in files that end in .v or .sv`);
}

function resetClocks(text: string): number {
  const clocks = wholeNumber(1)(text);
  if (clocks > MOST_RESET_CLOCKS) throw new InvalidArgumentError(`It must be at most ${MOST_RESET_CLOCKS}.`);
  return clocks;
}
