import { useSignal } from '@preact/signals';
import { counted } from '@splitdiv/report/internal/views';
import { droppedFiles } from '../files/dropped.js';
import { Downloads } from '../plan/downloads.js';
import { screen } from '../state/choices.js';
import { uses } from '../state/inputs.js';
import { addFiles } from '../state/opening.js';
import { inspection, study } from '../state/study.js';
import { DataScreen } from './data.js';
import { PlanScreen } from './plan.js';
import { Welcome } from './welcome.js';

function Steps() {
  const warnings = inspection.value?.warnings.length ?? 0;
  return (
    <>
      <nav class="tabs">
        <button aria-pressed={screen.value === 'data'} onClick={() => (screen.value = 'data')}>
          Data {warnings > 0 && <span class="badge">{counted(warnings, 'warning')}</span>}
        </button>
        <button aria-pressed={screen.value === 'plan'} disabled={!study.value} onClick={() => (screen.value = 'plan')}>
          Plan
        </button>
      </nav>
      <button
        class="link"
        onClick={() => confirm('Close these files, with any locks and pinned plans?') && location.reload()}
      >
        Start again
      </button>
      {screen.value === 'plan' && <Downloads />}
    </>
  );
}

export function App() {
  const isDraggedOver = useSignal(false);
  const hasFiles = uses.value.length > 0;
  function onDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    isDraggedOver.value = event.type === 'dragover';
    if (event.type === 'drop') addFiles(droppedFiles(event.dataTransfer));
  }
  return (
    <div
      class={isDraggedOver.value ? 'app dragged-over' : 'app'}
      onDragOver={onDrag}
      onDragLeave={onDrag}
      onDrop={onDrag}
    >
      <header class="bar">
        <span class="brand">
          <img src="icon.svg" alt="" /> splitdiv
        </span>
        {hasFiles && <Steps />}
      </header>
      {!hasFiles ? <Welcome /> : screen.value === 'data' ? <DataScreen /> : <PlanScreen />}
    </div>
  );
}
