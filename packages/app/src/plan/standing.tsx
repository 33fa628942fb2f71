import { someNames, summaryOf } from '@splitdiv/report/internal/views';
import { setLock } from '../state/choices.js';
import { idleLocks } from '../state/goal.js';
import { finishedPlan } from '../state/plan.js';
import { isComparing, shown } from '../state/shown.js';
import { Verdict } from './verdict.js';

function IdleLocks() {
  const names = idleLocks.value;
  return names.length === 0 ? null : (
    <p class="notice open">
      The data no longer has {someNames(names)}, which you locked.{' '}
      <button class="link" onClick={() => names.forEach((name) => setLock(name, undefined))}>
        Unlock
      </button>
    </p>
  );
}

export function Standing() {
  const summary = shown.value && summaryOf(shown.value.view);
  const { result, study } = (!isComparing.value && finishedPlan.value) || {};
  const own = result?.warnings.filter((warning) => !study?.dataset.warnings.includes(warning)) ?? [];
  // What follows the first sentence is a remedy that only the command has.
  const warnings = isComparing.value
    ? (shown.value?.document.warnings ?? []).map((text) => text.replace(/\. .*/, '.'))
    : own;
  return (
    <section class="standing" aria-label="Result">
      {summary && (
        <div class="dims">
          <h1 title={summary.headline}>{summary.headline}</h1>
          <dl class="facts">
            {summary.facts.map(({ label, value, note }) => (
              <div>
                <dt>{label}</dt>
                <dd class="value">{value}</dd>
                <dd title={note}>{note}</dd>
              </div>
            ))}
          </dl>
        </div>
      )}
      <div role="status">
        <Verdict summary={summary} />
        <IdleLocks />
        {warnings.map((warning) => (
          <p class="notice open">{warning}</p>
        ))}
      </div>
    </section>
  );
}
