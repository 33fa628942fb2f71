import { createRequire } from 'node:module';

const highs = await createRequire(import.meta.url)('highs')();

/** An elastic program in HiGHS, with a column for each shortfall and excess that has a price. */
export function inHighs({ offset, profit, rows, atLeast, least, cap }) {
  const cost = Array.from(profit, (own) => -own);
  const [starts, indices, values, rowUpper] = [[0], [], [], []];
  cap.forEach((most, row) => {
    for (let at = rows.start[row]; at < rows.start[row + 1]; at++) {
      indices.push(rows.items[at]);
      values.push(rows.values[at]);
    }
    for (const [price, sign] of [
      [most, 1],
      [-least[row] || Infinity, -1],
    ].filter(([price]) => price < Infinity)) {
      indices.push(cost.push(price) - 1);
      values.push(sign);
    }
    rowUpper.push(least[row] < 0 ? atLeast[row] : Infinity);
    starts.push(indices.length);
  });
  const scale = cost.reduce((sum, each) => sum + Math.abs(each), 0) / cost.length || 1;
  const size = { numCols: cost.length, numRows: cap.length };
  const model = highs.createModel({
    ...size,
    colCost: cost.map((each) => each / scale),
    colLower: cost.map(() => 0),
    colUpper: cost.map((_, column) => (column < profit.length ? 1 : Infinity)),
    rowLower: atLeast,
    rowUpper,
    matrix: { ...size, format: 'csr', starts, indices, values },
  });
  model.options.set({ output_flag: false, presolve: 'off' });
  return {
    limit: (column, low, high) => model.changeColBounds(column, low, high),
    /** The optimum, from the last basis. It fetches the duals too, as a search would have to. */
    solve() {
      if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return -Infinity;
      model.getSolution();
      return offset - scale * model.getObjectiveValue();
    },
    dispose: () => model.dispose(),
  };
}
