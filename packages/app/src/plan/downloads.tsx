import { useSignal } from '@preact/signals';
import { someNames } from '@splitdiv/report/internal/views';
import type { Remote } from 'comlink';
import { useRef } from 'preact/hooks';
import type { Rendered } from 'splitdiv/internal/downloads';
import { isRead, uses } from '../state/inputs.js';
import { ACCEPTED_NAMES } from '../state/opening.js';
import { finishedPlan, type Plan } from '../state/plan.js';
import { isComparing, shown, type Shown } from '../state/shown.js';
import { inWorker, messageOf } from '../worker/start.js';
import type { Tasks } from '../worker/tasks.js';

const SCENARIO = 'splitdiv-plan.yaml';

interface Offer {
  readonly name: string;
  readonly label: string;
  readonly make: (tasks: Remote<Tasks>) => Promise<Rendered>;
}

function resultOffers({ document, dataset }: Shown): Offer[] {
  const { geography } = dataset;
  const labels = {
    csv: 'The selection, for a spreadsheet',
    html: 'The report, with figures and methods',
    geojson: geography && 'The map, as GeoJSON',
    gpkg: geography && 'The map, as a GeoPackage',
    tif: geography?.raster && 'The map, as a raster',
    json: 'The whole result, for programs',
  };
  return Object.entries(labels).flatMap(([ending, label]) => {
    const name = `${isComparing.value ? 'comparison' : 'plan'}.${ending}`;
    return label ? { name, label, make: (tasks) => tasks.render(name, document, dataset) } : [];
  });
}

function scenarioOffers({ request, study }: Plan): Offer[] {
  const read = new Set(uses.value.filter(isRead).flatMap(({ files }) => files));
  // A Marxan project may read tables that have a card of their own.
  for (const { name } of study.dataset.inputs) read.add(name);
  const files = new Map([...study.blobs].filter(([path]) => read.has(path)));
  // No disk has it, and the scenario names it.
  const accepted = files.get(ACCEPTED_NAMES);
  return [
    {
      name: SCENARIO,
      label: 'The scenario file',
      make: async (tasks) => ({ content: new Blob([await tasks.scenario(request, SCENARIO)]), warnings: [] }),
    },
    ...(accepted
      ? [
          {
            name: ACCEPTED_NAMES,
            label: 'The names that you accepted, which it needs',
            make: async () => ({ content: accepted, warnings: [] }),
          },
        ]
      : []),
    {
      name: SCENARIO.replace('.yaml', '.zip'),
      label: 'The scenario file with its data',
      make: async (tasks) => ({ content: await tasks.pack(request, SCENARIO, files), warnings: [] }),
    },
  ];
}

/** The files and folders at which the scenario's paths start. */
const topsOf = ({ study }: Plan): string[] => [
  ...new Set(study.dataset.inputs.map(({ name }) => name.replace(/(\/).*|#.*/, '$1'))),
];

function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function Offers({ offers }: { offers: readonly Offer[] }) {
  const said = useSignal<readonly string[]>([]);
  async function download({ name, make }: Offer): Promise<void> {
    said.value = [`Making ${name}…`];
    const { content, warnings } = await inWorker(make);
    save(name, content);
    said.value = warnings;
  }
  return (
    <div class="offers">
      {offers.map((offer) => (
        <button onClick={() => void download(offer).catch((error: unknown) => (said.value = [messageOf(error)]))}>
          {offer.label} <code>{offer.name}</code>
        </button>
      ))}
      <div role="status">
        {said.value.map((text) => (
          <p class="notice open">{text}</p>
        ))}
      </div>
    </div>
  );
}

export function Downloads() {
  const dialog = useRef<HTMLDialogElement>(null);
  const plan = isComparing.value ? undefined : finishedPlan.value;
  const ready = plan || isComparing.value ? shown.value : undefined;
  return (
    <>
      <button
        class="primary"
        disabled={!ready}
        title={ready ? undefined : 'Wait for the search, or stop it'}
        onClick={() => dialog.current?.showModal()}
      >
        Download
      </button>
      <dialog ref={dialog} aria-label="Downloads">
        <form method="dialog">
          <h2>Download {isComparing.value ? 'the comparison' : 'this plan'}</h2>
          <button>Close</button>
        </form>
        {ready && <Offers offers={resultOffers(ready)} />}
        {plan && (
          <>
            <h2>Carry on elsewhere</h2>
            <p>
              Put the scenario file beside {someNames(topsOf(plan))}. This command then solves the same problem, on a
              laptop or a cluster:
            </p>
            <pre>splitdiv run {SCENARIO}</pre>
            <Offers offers={scenarioOffers(plan)} />
          </>
        )}
      </dialog>
    </>
  );
}
