/** Saves a figure at its full width, whichever width is on show. */
export function offerSaving(): void {
  function save(figure: HTMLElement): void {
    const svg = figure.querySelector('.wide') as SVGSVGElement;
    const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
    const href = URL.createObjectURL(file);
    Object.assign(document.createElement('a'), { href, download: `${figure.dataset.name}.svg` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  for (const figure of document.querySelectorAll('figure')) {
    figure.querySelector('.save')?.addEventListener('click', () => save(figure));
  }
}
