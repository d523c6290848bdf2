// Comforts for a design's page and the build check. Both work without this script.
"use strict";

{
  const PAUSE_MS = 200;
  const showCopyButtons = () => {
    for (const button of document.querySelectorAll("[data-copy]")) button.hidden = false;
  };
  showCopyButtons();
  document.addEventListener("htmx:afterSettle", showCopyButtons);

  document.addEventListener("click", async (event) => {
    const id = event.target.dataset?.copy;
    if (!id) return;
    const text = document.getElementById(id);
    const status = document.getElementById(`${id}-status`);
    try {
      await navigator.clipboard.writeText(text.value);
      status.textContent = "Copied.";
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      text.closest("details").open = true;
      text.focus();
      text.select();
      status.textContent = "Selected below: copy it from there.";
    }
  });

  const suggest = async (field) => {
    const typed = field.value;
    try {
      const response = await fetch(`${field.list.dataset.source}&q=${encodeURIComponent(typed)}`);
      if (!response.ok || field.value !== typed) return;
      const { suggestions } = await response.json();
      const others = suggestions.filter(({ name }) => name !== typed);
      field.list.replaceChildren(...others.map(({ name, figures }) => new Option(figures, name)));
    } catch {
      // The field takes any text, so it does without suggestions.
    }
  };
  let waiting;
  document.addEventListener("input", ({ target }) => {
    if (!target.list?.dataset.source) return;
    clearTimeout(waiting);
    waiting = setTimeout(suggest, PAUSE_MS, target);
  });
}
