/** Shows a mark's SVG title at once, and on a tap too. */
export function showTitles(): void {
  const MARGIN = 14;

  const tooltip = Object.assign(document.createElement('div'), { role: 'tooltip', hidden: true });
  document.body.append(tooltip);

  /** The title is out of its mark while it is shown, or the browser would add a tooltip of its own. */
  let current: { mark: Element; title: Element } | undefined;

  function hide(): void {
    current?.mark.classList.remove('hovered');
    if (current?.mark.classList.length === 0) current.mark.removeAttribute('class');
    current?.mark.append(current.title);
    current = undefined;
    tooltip.hidden = true;
  }

  function enter(target: EventTarget | null): void {
    if (current?.mark.contains(target as Node)) return;
    hide();
    for (let mark = target; mark instanceof SVGElement; mark = mark.parentElement) {
      const title = mark.lastElementChild;
      if (title?.tagName !== 'title') continue;
      current = { mark, title };
      title.remove();
      mark.classList.add('hovered');
      tooltip.textContent = title.textContent;
      tooltip.hidden = false;
      return;
    }
  }

  function follow({ target, clientX, clientY }: PointerEvent): void {
    enter(target);
    if (!current) return;
    const { offsetWidth, offsetHeight } = tooltip;
    const room = document.documentElement.clientWidth - offsetWidth - MARGIN;
    const above = clientY - offsetHeight - MARGIN;
    tooltip.style.left = `${Math.max(0, Math.min(clientX + MARGIN, room))}px`;
    tooltip.style.top = `${above < 0 ? clientY + MARGIN : above}px`;
  }

  document.addEventListener('pointermove', follow);
  document.addEventListener('pointerdown', follow);
  document.addEventListener('scroll', hide);
  document.addEventListener('keydown', hide);
}
