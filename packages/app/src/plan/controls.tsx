import { unitsWord } from '@splitdiv/report/internal/views';
import type { Dataset } from 'splitdiv/internal/explore';
import { chosenAim, isConnected, type Aim } from '../state/choices.js';
import { goal, hasBorders } from '../state/goal.js';
import { chosenMeasure, dataRequest, measure, measures, percentage, setOptions, settings } from '../state/inputs.js';
import { Pins } from './pins.js';
import { NumberField, Slider } from './slider.js';

const aimText = (aim: Aim, dataset: Dataset): string =>
  ({
    budget: 'Keep the most for a budget',
    size: `Keep the most in a number of ${unitsWord(dataset)}`,
    target: dataset.marxan ? 'Also keep a share of the diversity' : 'Reach a target at least cost',
    blm: 'Meet every target at least cost',
  })[aim];

const HELP = {
  blm: 'The cost of a unit of boundary. More makes reserves compact.',
  diet: 'The share of its diet that each predator needs. At 0, any one prey will do.',
};

function Measure() {
  const { help, percentage: label } = measure.value;
  const hasTree = 'request' in dataRequest.value && dataRequest.value.request.tree !== undefined;
  return (
    <section class="stack">
      <h2>
        <label for="measure">Measure</label>
      </h2>
      <select
        id="measure"
        value={measure.value.label}
        onChange={({ currentTarget }) => (chosenMeasure.value = measures.value[currentTarget.selectedIndex])}
      >
        {measures.value.map((one) => (
          <option key={one.label}>{one.label}</option>
        ))}
      </select>
      <small>{help}</small>
      {label && (
        <NumberField
          label={label}
          value={percentage.value}
          isPercentage
          onChange={(typed) => (percentage.value = typed)}
        />
      )}
      {hasTree && (
        <label>
          <input
            type="checkbox"
            checked={settings.value.rooted === true}
            onChange={({ currentTarget }) => setOptions({ rooted: currentTarget.checked || undefined })}
          />
          Count the path to the root
        </label>
      )}
    </section>
  );
}

export function Controls({ dataset }: { dataset: Dataset }) {
  if (!goal.value) return null;
  const { aims, aim, axes, others, point } = goal.value;
  return (
    <aside class="controls" aria-label="Controls">
      <fieldset class="stack">
        <legend>Goal</legend>
        {aims.map((one) => (
          <label key={one}>
            <input type="radio" name="aim" checked={one === aim} onChange={() => (chosenAim.value = one)} />
            {aimText(one, dataset)}
          </label>
        ))}
      </fieldset>
      {(!dataset.marxan || aim === 'target') && <Measure />}
      {(others.length > 0 || hasBorders(dataset)) && (
        <section class="stack">
          <h2>Conditions</h2>
          {others.map((name) => (
            <div key={name}>
              <Slider name={name} axis={axes[name]} value={point[name] ?? 0} />
              <small>{HELP[name]}</small>
            </div>
          ))}
          {hasBorders(dataset) && (
            <label>
              <input
                type="checkbox"
                checked={isConnected.value}
                onChange={() => (isConnected.value = !isConnected.value)}
              />
              One connected reserve
            </label>
          )}
        </section>
      )}
      <Pins />
    </aside>
  );
}
