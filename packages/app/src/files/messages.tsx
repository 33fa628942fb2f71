import { useId } from 'preact/hooks';
import { setOptions } from '../state/inputs.js';
import { OptionField, optionsNamedIn } from './option-fields.js';

interface Said {
  readonly fault?: string;
  readonly warnings: readonly string[];
  readonly notes?: readonly string[];
}

/** For a warning that ends as “set --cost-column price.” does. */
function Suggestion({ message }: { message: string }) {
  const [, flag = '', value] = / set (--[a-z]+-column) ([^"]+)\.$/.exec(message) ?? [];
  const [name] = optionsNamedIn(flag);
  return name ? (
    <button class="link" onClick={() => setOptions({ [name]: value })}>
      Do so
    </button>
  ) : null;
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
        <p class="notice open">
          {warning} <Suggestion message={warning} />
        </p>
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
