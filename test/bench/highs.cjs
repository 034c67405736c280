// HiGHS on one program. Run as `node highs.cjs FILE SECONDS`, it prints its answer as JSON.
const fs = require('node:fs');
const loadHighs = require('highs');

/** The time is that of solving alone, without reading the program. */
function solve(highs, program, seconds) {
  return highs.withModel({ format: 'lp', data: program }, (model) => {
    model.options.set({ mip_rel_gap: 0, time_limit: seconds, output_flag: false });
    const start = performance.now();
    model.run();
    const time = performance.now() - start;
    const { colValue } = model.getSolution();
    return {
      prize: Math.round(model.getObjectiveValue()),
      bound: model.info.get('mip_dual_bound'),
      proven: model.getModelStatus() === highs.constants.modelStatus.optimal,
      ones: [...colValue.keys()]
        .filter((column) => colValue[column] > 0.5)
        .map((column) => model.getColName(column)),
      time,
    };
  });
}

async function load() {
  const highs = await loadHighs();
  return (program, seconds) => solve(highs, program, seconds);
}

async function main(file, seconds) {
  const solveProgram = await load();
  console.log(JSON.stringify(solveProgram(fs.readFileSync(file, 'utf8'), Number(seconds))));
}

if (require.main === module) void main(...process.argv.slice(2));
module.exports = { load };
