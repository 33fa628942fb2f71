import { ModelBuilder, type Model } from '@splitdiv/core/internal/model';

/** The model with more columns and rows after its own. `add` may use the model's columns in its rows. */
export function extended(model: Model, add: (builder: ModelBuilder) => void): Model {
  const builder = new ModelBuilder();
  model.objective.forEach((objective, column) => {
    const [lower, upper] = [model.lower[column], model.upper[column]];
    builder.addColumn({ objective, lower, upper, integer: !!model.integer[column] });
  });
  const { start, items, values } = model.rows;
  model.rowLower.forEach((atLeast, row) => {
    const [first, end] = [start[row], start[row + 1]];
    builder.addRow(items.subarray(first, end), values.subarray(first, end), { atLeast, atMost: model.rowUpper[row] });
  });
  add(builder);
  return builder.build();
}
