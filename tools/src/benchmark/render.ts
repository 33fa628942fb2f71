import { describeMachine, LONG_RUN_SECONDS } from 'splitdiv/internal/bench';
import { failuresIn } from 'splitdiv/internal/options';
import type { SectionRecord } from './harness/records.js';
import type { Section } from './harness/section.js';

export const faultsOf = ({ disagreements, rows }: SectionRecord): string[] => [...disagreements, ...failuresIn(rows)];

function methodLine({ setting, jobs, rows }: SectionRecord): string {
  const repeats = Math.max(...rows.map(({ runs }) => runs.length));
  return [
    `Measured on ${setting.data} data.`,
    repeats > 1
      ? `Median of ${repeats} runs, or one run where it takes over ${LONG_RUN_SECONDS} s or ends unproved.`
      : 'One run each.',
    jobs > 1 ? `The plain runs went ${jobs} at a time, and the others alone.` : 'One process at a time.',
    `${describeMachine(setting.machine)}; ${setting.versions.join(', ')}.`,
  ].join(' ');
}

/** A section's table, with whatever went wrong or is missing, and how it was measured. */
export function blockOf(section: Section, record: SectionRecord): string[] {
  const { rows, planned } = record;
  const shortfall = rows.length < planned ? [`Only ${rows.length} of the ${planned} runs are measured.`] : [];
  const remarks = [...shortfall, ...faultsOf(record)].map((remark) => `- ${remark}`);
  return [...section.render(rows), ...(remarks.length > 0 ? ['', ...remarks] : []), '', methodLine(record)];
}
