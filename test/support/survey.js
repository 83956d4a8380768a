// Reads Verilog as the editor does, but in process and with the system's Yosys.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inlineContext } from '../../server/src/engine/base/context.js';
import { extract } from '../../server/src/engine/features/extraction/extract.js';
import { gather } from '../../server/src/jobs/hdl/gather.js';
import { survey } from '../../server/src/jobs/hdl/survey.js';
import { requireTool } from './tools.js';

export const extractor = async (elaboration, registers) => extract({ elaboration, registers }, inlineContext);

/** `folder` is the workspace. */
export function gathered(folder, name, { parameters, ...request } = {}) {
  const listWorkspace = async () => readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
  return gather({ request: { files: [join(folder, name)], yosys: 'yosys', ...request }, parameters, listWorkspace });
}

export async function surveyed(folder, name, options) {
  requireTool('yosys');
  return survey(await gathered(folder, name, options), extractor);
}

/** A module whose machine has three states. `more` is further text in it. */
export const handshake = (name, more = '') => `module ${name} #(parameter WAITS = 1) (input clk, rst, go, output busy);
  localparam IDLE = 0, WORK = 1, REST = 2;
  reg [1:0] state;
  always @(posedge clk)
    if (rst) state <= IDLE;
    else case (state)
      IDLE: if (go) state <= WORK;
      WORK: if (!go) state <= WAITS ? REST : IDLE;
      REST: state <= IDLE;
    endcase
  assign busy = state == WORK;
  ${more}
endmodule
`;
