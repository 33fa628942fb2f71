import { capitalised, SETTINGS } from '@splitdiv/report/internal/views';
import type { ComponentChildren } from 'preact';
import type { Point } from 'splitdiv/internal/explore';
import { percentageOf, placeOn, type Axis } from '../state/axes.js';
import { chosenPoint } from '../state/choices.js';
import { showing } from '../typing.js';

interface NumberProps {
  readonly label: string;
  readonly value: number;
  readonly isPercentage?: boolean;
  readonly isWhole?: boolean;
  readonly onChange: (value: number) => void;
}

/** It passes on only what the browser finds valid, and says why otherwise. Once left, it shows the value in force. */
export function NumberField({ label, value, isPercentage, isWhole, onChange }: NumberProps) {
  return (
    <label class="number">
      <span>{label}</span>
      <input
        type="number"
        required
        style={{ '--digits': `${value}`.length }}
        min={isWhole ? 1 : 0}
        max={isPercentage ? 100 : undefined}
        step={isWhole ? 1 : 'any'}
        ref={showing(`${value}`)}
        onChange={({ currentTarget }) => currentTarget.reportValidity() && onChange(currentTarget.valueAsNumber)}
        onBlur={({ currentTarget }) => currentTarget.validity.valid || (currentTarget.value = `${value}`)}
      />
      {isPercentage && '%'}
    </label>
  );
}

interface SliderProps {
  readonly name: keyof Point;
  readonly axis: Axis;
  readonly value: number;
  /** Drawn behind it. */
  readonly children?: ComponentChildren;
}

export function Slider({ name, axis, value, children }: SliderProps) {
  const label = capitalised(SETTINGS[name].name);
  const scale = axis.isShare ? 100 : 1;
  const set = (to: number): void => void (chosenPoint.value = { ...chosenPoint.value, [name]: to });
  return (
    <div class="slider">
      <NumberField
        label={label}
        value={axis.isShare ? percentageOf(value) : value}
        isPercentage={axis.isShare}
        isWhole={name === 'size'}
        onChange={(typed) => set(typed / scale)}
      />
      <div class="track">
        {children}
        <input
          type="range"
          aria-label={label}
          aria-valuetext={SETTINGS[name].format(value)}
          max={axis.stops.length - 1}
          value={Math.round(placeOn(axis, value))}
          onInput={({ currentTarget }) => set(axis.stops[currentTarget.valueAsNumber])}
        />
      </div>
    </div>
  );
}
