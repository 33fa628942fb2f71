import { svgOf, type Figure as Drawn } from '@splitdiv/report/internal/views';
import { useMemo } from 'preact/hooks';

/** One of the report's figures, whose markup escapes every name. */
export function Figure({ figure, width }: { figure: Drawn; width: number }) {
  const markup = useMemo(() => svgOf(figure, width).source, [figure, width]);
  return (
    <figure>
      <div dangerouslySetInnerHTML={{ __html: markup }} />
      <details>
        <summary>How to read it</summary>
        {figure.caption}
      </details>
    </figure>
  );
}
