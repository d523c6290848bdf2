// Comforts only: every page works without this script.
"use strict";

const MOST_COMPARED = 3;
const triggeredBy = (event) => event.detail.requestConfig?.triggeringEvent?.type;

// Do not scold somebody who has only begun to fill in an empty form.
document.addEventListener("htmx:beforeRequest", (event) => {
  const fields = event.target.elements;
  const filled = (names) => names.split(",").some((name) => fields[name]?.value.trim());
  const ready = event.target.dataset.needs?.split(" ").every(filled) ?? true;
  if (triggeredBy(event) === "input" && !location.search && !ready) event.preventDefault();
});

document.addEventListener("htmx:afterSettle", (event) => {
  const results = document.getElementById("results");
  if (event.target !== results) return;
  for (const message of document.querySelectorAll("#ask .error")) {
    document.getElementById(message.id.replace("error_", "id_"))?.setAttribute("aria-invalid", !!message.textContent);
  }
  document.getElementById("live-status").textContent = results.querySelector("h2")?.textContent ?? "";
  if (triggeredBy(event) === "submit") results.focus();
});

// Figures for an earlier request must not pass for the answer to this one.
for (const failure of ["htmx:responseError", "htmx:sendError"]) {
  document.addEventListener(failure, () => {
    const notice = document.createElement("p");
    notice.className = "notice danger";
    notice.setAttribute("role", "alert");
    notice.textContent = "The server did not answer. Wait a moment, then press the button again.";
    document.getElementById("results").replaceChildren(notice);
  });
}

document.addEventListener("change", (event) => {
  if (!event.target.matches(".pick input")) return;
  const boxes = [...event.target.form.querySelectorAll(".pick input")];
  const full = boxes.filter((box) => box.checked).length >= MOST_COMPARED;
  for (const box of boxes) box.disabled = full && !box.checked;
});

for (const button of document.querySelectorAll("[data-print]")) {
  button.hidden = false;
  button.addEventListener("click", () => window.print());
}
