import { addFiles, isOpening, openingFault } from '../state/opening.js';
import { chosenFiles } from './dropped.js';

function Chooser({ label, ...attributes }: { label: string; webkitdirectory?: boolean }) {
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    addFiles(chosenFiles(currentTarget.files ?? []));
    // Or the same file, once corrected, could not be chosen again.
    currentTarget.value = '';
  };
  return (
    <label class="button">
      {label}
      <input class="unseen" type="file" multiple onChange={choose} {...attributes} />
    </label>
  );
}

/** The whole page takes a drop. This says so, and serves the keyboard. */
export function DropZone({ heading, text }: { heading: string; text?: string }) {
  return (
    <div class="drop-zone">
      <strong role="status">{isOpening.value ? 'Opening the files…' : heading}</strong>
      {text && <p>{text}</p>}
      <div class="row">
        <Chooser label="Choose files" />
        <Chooser label="Choose a folder" webkitdirectory />
      </div>
      {openingFault.value && (
        <p class="notice failed" role="alert">
          {openingFault.value}
        </p>
      )}
    </div>
  );
}
