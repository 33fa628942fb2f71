import { computed, effect } from '@preact/signals';
import { Solver } from '../worker/solver.js';
import type { Answer } from '../worker/tasks.js';
import { answerTo, remember, resultOf } from './answers.js';
import { screen } from './choices.js';
import { goal, question, questionAt, steady, type Question } from './goal.js';
import { hasHeadStart } from './plan.js';

/** The curve is halved this many times, which gives 17 points. */
const HALVINGS = 4;
const SECONDS_A_POINT = 3;
const SECONDS_WITHOUT_LOCKS = 60;

/** The ends first, then ever finer between them. */
function sampled(stops: readonly number[]): number[] {
  const shares = [0, 1];
  for (let parts = 2; parts <= 2 ** HALVINGS; parts *= 2) for (let at = 1; at < parts; at += 2) shares.push(at / parts);
  return shares.map((share) => stops[Math.round(share * (stops.length - 1))]);
}

const withoutLocks = steady(() => questionAt({}, {}));

/** The answer to the present question without the user's locks. */
export const unlockedResult = computed(() =>
  wasCutShort(withoutLocks.value) ? undefined : resultOf(withoutLocks.value),
);

/** Every stop of the main slider that has an answer. */
export const curve = computed(() => {
  if (!goal.value) return [];
  const { aim, axes } = goal.value;
  return axes[aim].stops.flatMap((value) => {
    const result = resultOf(questionAt({ [aim]: value }));
    return result ? { value, result } : [];
  });
});

const hadFullTime = new WeakSet<Answer>();

/** The price of the locks should not rest on a point of the curve, or on a search that was stopped early. */
function wasCutShort(asked?: Question): boolean {
  const result = asked?.key === withoutLocks.value?.key ? resultOf(asked) : undefined;
  const isShort = result?.stoppedBy === 'interrupt' && result.seconds < SECONDS_WITHOUT_LOCKS;
  return isShort && !hadFullTime.has(answerTo(asked) as Answer);
}

const next = steady(() => {
  if (hasHeadStart.value || !goal.value || screen.value !== 'plan') return undefined;
  const { aim, axes } = goal.value;
  const wanted = [withoutLocks.value, ...sampled(axes[aim].stops).map((value) => questionAt({ [aim]: value }))];
  return wanted.find((one) => one?.key !== question.value?.key && (!answerTo(one) || wasCutShort(one)));
});

export const isFillingCurve = computed(() => next.value !== undefined);

/** Works out what the locks cost, and then the curve, on a worker of its own. */
export function keepFillingIn(): void {
  const solver = new Solver();
  effect(() => {
    const asked = next.value;
    if (!asked) return undefined;
    const seconds = asked.key === withoutLocks.peek()?.key ? SECONDS_WITHOUT_LOCKS : SECONDS_A_POINT;
    const onAnswer = (answer: Answer): void => {
      if (seconds === SECONDS_WITHOUT_LOCKS) hadFullTime.add(answer);
      remember(asked, answer);
    };
    return solver.solve(asked.study.dataset, asked.request, { seconds, onAnswer });
  });
}
