import { useId } from 'preact/hooks';
import { OptionField, optionsNamedIn } from './option-fields.js';

interface Said {
  readonly fault?: string;
  readonly warnings: readonly string[];
  readonly notes?: readonly string[];
}

/** What the library said. An error comes with a field for each option that it suggests. */
export function Messages({ fault, warnings, notes = [] }: Said) {
  const place = useId();
  return (
    <>
      {fault && (
        <div class="notice failed stack">
          <p role="alert">{fault}</p>
          {optionsNamedIn(fault).map((name) => (
            <OptionField key={name} name={name} place={place} />
          ))}
        </div>
      )}
      {warnings.map((warning) => (
        <p class="notice open">{warning}</p>
      ))}
      {notes.length > 0 && (
        <ul class="notes">
          {notes.map((note) => (
            <li>{note}</li>
          ))}
        </ul>
      )}
    </>
  );
}
