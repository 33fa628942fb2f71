import { gapShare, lockCostText, summaryOf } from '@splitdiv/report/internal/views';
import { isProved } from '../state/answers.js';
import { unlockedResult } from '../state/background.js';
import { locks, screen } from '../state/choices.js';
import { lockLists } from '../state/goal.js';
import { fault, finishedPlan, isSolving, isStale, plan, solveAgain, stopSolving } from '../state/plan.js';
import { isComparing, shown, wantsComparison } from '../state/shown.js';
import { inspection, readingStep } from '../state/study.js';

function Searching() {
  const gap = isStale.value ? null : plan.value?.result.gap;
  return (
    <div class="verdict busy">
      <p>
        <strong>Searching…</strong>{' '}
        {typeof gap === 'number' && `This is the best so far, and within ${gapShare(gap)} of the best possible.`}
      </p>
      <button onClick={stopSolving}>Stop</button>
    </div>
  );
}

/** What is and is not proved. Nothing is said of an earlier plan once the question has changed. */
function Verdict() {
  const failure = inspection.value?.fault ?? fault.value;
  const { verdict, details } = shown.value ? summaryOf(shown.value.view) : { verdict: undefined, details: [] };
  if (!isComparing.value) {
    if (readingStep.value !== undefined) return <p class="verdict busy">Reading the files… {readingStep.value}</p>;
    if (isSolving.value) return <Searching />;
    if (failure) {
      return (
        <div class="verdict failed">
          <p>{failure.message}</p>
          <button onClick={() => (screen.value = 'data')}>See the data</button>
        </div>
      );
    }
  }
  if (!verdict) return null;
  return (
    <div class={`verdict ${verdict.tone}`}>
      <p>
        <strong>{verdict.label}</strong>{' '}
        {[verdict.text, ...(verdict.reasons ?? []), ...(isComparing.value ? details : [])].join(' ')}
      </p>
      {isComparing.value ? (
        <button onClick={() => (wantsComparison.value = false)}>Back to the plan</button>
      ) : (
        !isProved(plan.value?.result) && <button onClick={solveAgain}>Search again</button>
      )}
    </div>
  );
}

function LockCost() {
  const { lockIn, lockOut } = lockLists.value;
  if (isComparing.value || !(lockIn ?? lockOut)) return null;
  const [locked, free] = [isStale.value ? undefined : plan.value?.result, unlockedResult.value];
  return (
    <div class="verdict lock-cost">
      <p>{locked && free ? lockCostText(locked, free) : 'Working out what the locks cost…'}</p>
      <button onClick={() => (locks.value = new Map())}>Unlock all</button>
    </div>
  );
}

export function Standing() {
  const summary = shown.value && summaryOf(shown.value.view);
  const { result, study } = (!isComparing.value && finishedPlan.value) || {};
  const warnings = result?.warnings.filter((warning) => !study?.dataset.warnings.includes(warning)) ?? [];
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
      <div role="status" aria-busy={isSolving.value}>
        <Verdict />
      </div>
      <div class="remarks" role="status">
        <LockCost />
        {warnings.map((warning) => (
          <p class="verdict open">{warning}</p>
        ))}
      </div>
    </section>
  );
}
