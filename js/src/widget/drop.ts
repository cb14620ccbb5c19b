/**
 * Lets a file be dropped on an element, which has the class `dropping` while one hangs over it. `invitation` gives
 * the words to show then, or nothing if no file is wanted.
 */
export function acceptDrops(
  element: HTMLElement,
  invitation: () => string | undefined,
  onFile: (file: File) => void,
): void {
  const takes = (event: DragEvent): boolean =>
    Boolean(event.dataTransfer?.types.includes("Files") && invitation());
  element.addEventListener("dragover", (event) => {
    if (!takes(event)) return;
    event.preventDefault();
    element.dataset.drop = invitation();
    element.classList.add("dropping");
  });
  element.addEventListener("dragleave", ({ relatedTarget }) => {
    if (!element.contains(relatedTarget as Node | null)) element.classList.remove("dropping");
  });
  element.addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    element.classList.remove("dropping");
    if (!file || !takes(event)) return;
    event.preventDefault();
    onFile(file);
  });
}
