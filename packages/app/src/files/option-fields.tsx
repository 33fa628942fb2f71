import { useSignal } from '@preact/signals';
import { capitalised } from '@splitdiv/report/internal/views';
import { applies, flagOf, isInput, numberIn, OPTION_GROUPS, OPTIONS, takesMany } from 'splitdiv/internal/explore';
import type { OptionSpec } from 'splitdiv/internal/explore';
import { kind, setOptions, settings } from '../state/inputs.js';
import { MEASURE_OPTIONS } from '../state/measures.js';
import { showing } from '../typing.js';

const GROUPS = {
  Data: Object.keys(OPTION_GROUPS.Data),
  'Reading files': Object.keys(OPTION_GROUPS['Reading files']),
  Conditions: ['requireGroup', 'partnerShare', 'pieces'],
  Solving: ['timeLimit', 'gap'],
};

const specOf = (name: string): OptionSpec => OPTIONS.get(name) as OptionSpec;

const isOffered = (name: string): boolean =>
  applies(name, { kind: kind.value }) && !isInput(specOf(name)) && !MEASURE_OPTIONS.includes(name);

/** The options that a message names by their flags. */
export function optionsNamedIn(message: string): string[] {
  const flags = new Set(message.match(/--[a-z-]+/g));
  return Object.values(GROUPS)
    .flat()
    .filter((name) => flags.has(flagOf(name)) && isOffered(name));
}

function valueIn(text: string, spec: OptionSpec): unknown {
  if (text.trim() === '') return undefined;
  if (takesMany(spec)) return text.split('\n').filter((line) => line.trim() !== '');
  return spec.type === 'text' ? text : (numberIn(text) ?? text);
}

function Control({ name, id }: { name: string; id: string }) {
  const [spec, value] = [specOf(name), settings.value[name]];
  const text = [value ?? []].flat().join('\n');
  const onChange = ({ currentTarget }: { currentTarget: { value: string } }): void =>
    setOptions({ [name]: valueIn(currentTarget.value, spec) });
  if (spec.type === 'switch')
    return (
      <input
        id={id}
        type="checkbox"
        checked={value === true}
        onChange={() => setOptions({ [name]: value ? undefined : true })}
      />
    );
  if (spec.choices) {
    return (
      <select id={id} value={text} onChange={onChange}>
        {['', ...spec.choices].map((choice) => (
          <option value={choice}>{choice || 'default'}</option>
        ))}
      </select>
    );
  }
  const typed = { id, ref: showing(text), onChange };
  if (takesMany(spec)) return <textarea rows={2} placeholder={`${spec.value}, one a line`} {...typed} />;
  return <input type="text" placeholder={spec.value} {...typed} />;
}

/** An option under its flag, since that is what the library's messages call it. */
export function OptionField({ name, place }: { name: string; place: string }) {
  const id = `${place}-${name}`;
  return (
    <div class="option">
      <label for={id}>
        <code>{flagOf(name)}</code> <small>{capitalised(specOf(name).help)}</small>
      </label>
      <Control name={name} id={id} />
    </div>
  );
}

export function Options() {
  const added = useSignal<readonly string[]>([]);
  const listed = [...new Set([...added.value, ...Object.keys(settings.value)])];
  const add = ({ currentTarget }: { currentTarget: HTMLSelectElement }): void => {
    added.value = [...listed, currentTarget.value];
    currentTarget.value = '';
  };
  return (
    <section class="stack">
      <h2>Options</h2>
      {listed.map((name) => (
        <OptionField key={name} name={name} place="options" />
      ))}
      <select aria-label="Add an option" onChange={add}>
        <option value="">Add an option…</option>
        {Object.entries(GROUPS).map(([label, names]) => (
          <optgroup label={label}>
            {names
              .filter((name) => isOffered(name) && !listed.includes(name))
              .map((name) => (
                <option key={name} value={name}>{`${flagOf(name)}: ${specOf(name).help}`}</option>
              ))}
          </optgroup>
        ))}
      </select>
    </section>
  );
}
