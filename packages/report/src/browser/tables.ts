/** Searches, sorts and pages each table. Rows that are not shown leave the document, to keep it fast. */
export function enlivenTables(): void {
  const FIRST_ROWS = 12;
  const MORE_ROWS = 500;
  const PRINTED_ROWS = 200;

  const collator = new Intl.Collator('en', { numeric: true });
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', ' ');

  function sorted(rows: HTMLTableRowElement[], header: HTMLTableCellElement, sign: number): HTMLTableRowElement[] {
    const isNumeric = header.classList.contains('number');
    const keyed = rows.map((row) => {
      const { dataset, textContent } = row.cells[header.cellIndex];
      return { row, text: textContent, value: Number(dataset.value ?? textContent) };
    });
    keyed.sort((a, b) => {
      if (!isNumeric) return sign * collator.compare(a.text, b.text);
      return Number(Number.isNaN(a.value)) - Number(Number.isNaN(b.value)) || sign * (a.value - b.value) || 0;
    });
    return keyed.map(({ row }) => row);
  }

  function enliven(block: Element): void {
    const body = block.querySelector('tbody') as HTMLTableSectionElement;
    const status = block.querySelector('[role=status]') as HTMLElement;
    const more = block.querySelector('.more') as HTMLButtonElement;
    const search = block.querySelector('input');
    const headers = [...block.querySelectorAll('th')];
    let rows = [...body.querySelectorAll('tr')];
    let limit = rows.length > 2 * FIRST_ROWS ? FIRST_ROWS : rows.length;

    const show = (most = limit): void => {
      const query = plain(search?.value.trim() ?? '');
      const found = query
        ? rows.filter((row) => [...row.cells].some((cell) => plain(cell.textContent).includes(query)))
        : rows;
      const shown = found.slice(0, most);
      body.replaceChildren(...shown);
      more.hidden = shown.length === found.length;
      const counts = `${shown.length.toLocaleString('en')} of ${found.length.toLocaleString('en')}`;
      status.textContent = query || !more.hidden ? `Showing ${counts} ${query ? 'matching ' : ''}rows.` : '';
    };

    for (const header of headers) {
      header.addEventListener('click', () => {
        const rising = header.ariaSort !== 'ascending';
        for (const other of headers) other.ariaSort = null;
        header.ariaSort = rising ? 'ascending' : 'descending';
        rows = sorted(rows, header, rising ? 1 : -1);
        show();
      });
    }
    search?.addEventListener('input', () => show());
    more.addEventListener('click', () => show((limit += MORE_ROWS)));
    addEventListener('beforeprint', () => show(Math.max(limit, PRINTED_ROWS)));
    addEventListener('afterprint', () => show());
    show();
    block.classList.add('live');
  }

  document.querySelectorAll('.table').forEach(enliven);
}
