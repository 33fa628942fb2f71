import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Fault, Result } from 'splitdiv/internal/explore';
import { Solver } from '../worker/solver.js';
import type { Answer } from '../worker/tasks.js';
import { isProved, remember, resultOf } from './answers.js';
import { question, type Question } from './goal.js';

export interface Plan extends Question {
  readonly result: Result;
  /** The search for a better one goes on. */
  readonly isDraft?: boolean;
}

/** How long a solve has the machine to itself. */
const HEAD_START_MILLISECONDS = 2000;

const solver = new Solver();

/** The latest plan. It stays in view until there is one for the present question. */
export const plan = signal<Plan>();
export const fault = signal<Fault>();
export const isSolving = signal(false);
export const hasHeadStart = signal(false);

export const isStale = computed(() => {
  const [shown, asked] = [plan.value, question.value];
  return !shown || shown.study !== asked?.study || shown.key !== asked.key;
});

/** The plan, if it is the last word on the present question. */
export const finishedPlan = computed(() => (isStale.value || plan.value?.isDraft ? undefined : plan.value));

const setSolving = (is: boolean): void => batch(() => void (isSolving.value = hasHeadStart.value = is));

function show(asked: Question, answer: Answer): void {
  batch(() => {
    setSolving(false);
    remember(asked, answer);
    if ('fault' in answer) fault.value = answer.fault;
    else plan.value = { ...asked, result: answer.result };
  });
}

function solve(asked: Question | undefined): (() => void) | undefined {
  fault.value = undefined;
  const result = resultOf(asked);
  if (!asked) return void setSolving(false);
  if (result && isProved(result)) return void show(asked, { result });
  setSolving(true);
  const timer = setTimeout(() => (hasHeadStart.value = false), HEAD_START_MILLISECONDS);
  const drop = solver.solve(asked.study.dataset, asked.request, {
    onDraft: (draft) => void (draft.diversity !== null && (plan.value = { ...asked, result: draft, isDraft: true })),
    onAnswer: (answer) => show(asked, answer),
  });
  return () => (clearTimeout(timer), drop());
}

const attempt = signal(0);

export const stopSolving = (): void => solver.stop();
export const solveAgain = (): void => void attempt.value++;

export function keepSolving(): void {
  effect(() => {
    const [asked] = [question.value, attempt.value];
    return untracked(() => solve(asked));
  });
}
