/** A field's `ref`, which lets in a change from elsewhere. `value` would undo typing on any render, and a key lose the focus. */
export const showing =
  (text: string) =>
  (field: HTMLInputElement | HTMLTextAreaElement | null): void => {
    if (field && field.dataset.shown !== text) field.value = field.dataset.shown = text;
  };
