import { gapShare, lockCostText, type Summary } from '@splitdiv/report/internal/views';
import type { ComponentChildren } from 'preact';
import { isProved } from '../state/answers.js';
import { unlockedResult } from '../state/background.js';
import { locks, screen } from '../state/choices.js';
import { lockLists } from '../state/goal.js';
import { fault, isSolving, isStale, plan, solveAgain, stopSolving } from '../state/plan.js';
import { isComparing, wantsComparison } from '../state/shown.js';
import { inspection, readingStep } from '../state/study.js';

interface Said {
  readonly tone: string;
  readonly label?: string;
  readonly texts: readonly (string | false | undefined)[];
  readonly children?: ComponentChildren;
}

const Box = ({ tone, label, texts, children }: Said) => (
  <div class={`verdict ${tone}`}>
    <p>
      <strong>{label}</strong> {texts.filter(Boolean).join(' ')}
    </p>
    {children}
  </div>
);

const hasLocks = (): boolean => (lockLists.value.lockIn ?? lockLists.value.lockOut) !== undefined;

function lockCost(): string | false {
  const [locked, free] = [isStale.value ? undefined : plan.value?.result, unlockedResult.value];
  return hasLocks() && !!locked && (free ? lockCostText(locked, free) : 'Working out the price of the locks…');
}

const Unlock = () => (hasLocks() ? <button onClick={() => (locks.value = new Map())}>Unlock all</button> : null);

/** What is and is not proved. Nothing is said of an earlier plan once the question has changed. */
export function Verdict({ summary }: { summary?: Summary }) {
  if (summary && isComparing.value) {
    return (
      <Box {...summary.verdict} texts={[summary.verdict.text, ...summary.details]}>
        <button onClick={() => (wantsComparison.value = false)}>Back to the plan</button>
      </Box>
    );
  }
  if (readingStep.value !== undefined)
    return <Box tone="busy" label="Reading the files…" texts={[readingStep.value]} />;
  if (isSolving.value) {
    const gap = isStale.value ? null : plan.value?.result.gap;
    const soFar = typeof gap === 'number' && `The best so far is within ${gapShare(gap)} of the best possible.`;
    return (
      <Box tone="busy" label="Searching…" texts={[soFar, lockCost()]}>
        <button onClick={stopSolving}>Stop</button>
      </Box>
    );
  }
  const failure = inspection.value?.fault ?? fault.value;
  if (failure) {
    return (
      <Box tone="failed" texts={[failure.message]}>
        <Unlock />
        <button onClick={() => (screen.value = 'data')}>See the data</button>
      </Box>
    );
  }
  if (!summary || isStale.value) return null;
  const { tone, label, text, reasons = [] } = summary.verdict;
  const texts = tone === 'proved' && hasLocks() ? [lockCost()] : [text, ...reasons, lockCost()];
  return (
    <Box tone={tone} label={tone === 'proved' && hasLocks() ? 'Proved best with your locks.' : label} texts={texts}>
      <Unlock />
      {!isProved(plan.value?.result) && <button onClick={solveAgain}>Search again</button>}
    </Box>
  );
}
