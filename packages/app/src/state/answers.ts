import { signal } from '@preact/signals';
import type { Result } from 'splitdiv/internal/explore';
import type { Answer } from '../worker/tasks.js';
import type { Question } from './goal.js';
import type { Study } from './study.js';

const MOST_KEPT = 300;

/** What has been answered for the latest study, oldest first. */
const known = signal<{ study?: Study; byKey: ReadonlyMap<string, Answer> }>({ byKey: new Map() });

export const answerTo = (question?: Question): Answer | undefined =>
  question && question.study === known.value.study ? known.value.byKey.get(question.key) : undefined;

export function resultOf(question?: Question): Result | undefined {
  const answer = answerTo(question);
  return answer && 'result' in answer ? answer.result : undefined;
}

export const isProved = (result?: Result): boolean => result?.status === 'optimal' || result?.status === 'infeasible';

export function remember({ study, key }: Question, answer: Answer): void {
  const earlier = study === known.peek().study ? [...known.peek().byKey].slice(-MOST_KEPT) : [];
  known.value = { study, byKey: new Map([...earlier, [key, answer]]) };
}
