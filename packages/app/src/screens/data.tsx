import { capitalised, number, someNames, unitsWord } from '@splitdiv/report/internal/views';
import { kindFor, sumOf, type Dataset, type ProblemKind } from 'splitdiv/internal/explore';
import { DropZone } from '../files/drop-zone.js';
import { FileCard, isAbout } from '../files/file-card.js';
import { Messages } from '../files/messages.js';
import { Options } from '../files/option-fields.js';
import { Unmatched } from '../files/unmatched.js';
import { screen } from '../state/choices.js';
import { chosenKind, kind, uses } from '../state/inputs.js';
import { currentStudy, inspection, readingStep } from '../state/study.js';

function Counts({ dataset }: { dataset: Dataset }) {
  const { kind, units, taxa, trees, holdings, costs, included, excluded, foodWebs } = dataset;
  const counts = {
    [capitalised(unitsWord(dataset))]: units.length,
    [kind === 'marxan' ? 'Features' : 'Taxa']: taxa.length,
    Trees: trees.length,
    Occurrences: kind === 'taxa' ? 0 : holdings.items.length,
    'Feeding links': sumOf(foodWebs.map(({ web }) => web.items.length)),
    'Total cost': sumOf(costs),
    'Locked in': included.length,
    'Locked out': excluded.length,
  };
  return (
    <dl class="counts">
      {Object.entries(counts).map(
        ([label, count]) =>
          count > 0 && (
            <div>
              <dt>{label}</dt>
              <dd>{number(count)}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

function Outcome() {
  if (readingStep.value !== undefined) return <p class="verdict busy">Reading the files… {readingStep.value}</p>;
  if (currentStudy.value) return <Counts dataset={currentStudy.value.dataset} />;
  return <p class="verdict failed">Something must be mended first. It is marked in red.</p>;
}

/** Their cards come last, often out of sight. */
function Unused() {
  const names = uses.value.flatMap(({ name, role }) => (role ? [] : name.replace(/.*\//, '')));
  return names.length > 0 ? <p class="notice open">Not used until given a role: {someNames(names)}.</p> : null;
}

export function DataScreen() {
  const { fault, warnings = [], notes = [], unmatched = [] } = inspection.value ?? {};
  const isGeneral = (text?: string): boolean => !uses.value.some((use) => isAbout(use, text));
  const strangers = unmatched.filter(({ file }) => isGeneral(file));
  return (
    <main class="data">
      <div class="stack" aria-busy={readingStep.value !== undefined}>
        <h1>How your files were read</h1>
        <Messages fault={isGeneral(fault?.file) ? fault?.message : undefined} warnings={warnings.filter(isGeneral)} />
        {strangers.length > 0 && <Unmatched names={strangers} />}
        {uses.value.map((use) => (
          <FileCard use={use} />
        ))}
        <Messages warnings={[]} notes={notes.filter(isGeneral)} />
      </div>
      <aside>
        <section class="stack">
          <h2>What the files hold</h2>
          <div role="status">
            <Outcome />
          </div>
          <Unused />
          {kindFor(uses.value) === 'taxa' && (
            <select
              aria-label="What to choose"
              value={kind.value}
              onChange={({ currentTarget }) => (chosenKind.value = currentTarget.value as ProblemKind)}
            >
              <option value="taxa">Choose taxa</option>
              <option value="areas">Choose areas</option>
            </select>
          )}
          <button class="primary" disabled={!currentStudy.value} onClick={() => (screen.value = 'plan')}>
            Find the best plan
          </button>
        </section>
        <DropZone heading="Drop more files here" />
        <Options />
      </aside>
    </main>
  );
}
