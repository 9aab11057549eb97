import { find } from "../dom.js";

/** Takes files from the chooser, or dropped anywhere on the page. */
export function onFiles(take: (files: File[]) => void): void {
  const chooser = find<HTMLInputElement>("#series-file");
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) take([...chooser.files]);
    // Otherwise choosing the same file again, after mending it, would do nothing.
    chooser.value = "";
  });
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dragging", type === "dragover");
      if (type === "drop" && event.dataTransfer.files.length > 0) take([...event.dataTransfer.files]);
    });
  }
}
