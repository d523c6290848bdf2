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

// On a phone the results can be above the form, which must not move under the visitor's finger.
document.addEventListener("htmx:beforeSwap", (event) => {
  const form = document.getElementById("ask");
  const typing = form?.contains(document.activeElement) && document.activeElement.type !== "submit";
  if (triggeredBy(event) !== "input" || !typing) return;
  const top = form.getBoundingClientRect().top;
  requestAnimationFrame(() => window.scrollBy(0, form.getBoundingClientRect().top - top));
});

document.addEventListener("htmx:afterSettle", (event) => {
  const results = document.getElementById("results");
  if (event.target !== results) return;
  for (const message of document.querySelectorAll("#ask .error")) {
    document.getElementById(message.id.replace("error_", "id_"))?.setAttribute("aria-invalid", !!message.textContent);
  }
  document.getElementById("live-status").textContent = results.querySelector("h2")?.textContent ?? "";
  if (triggeredBy(event) !== "submit") return;
  // Focus alone does not scroll to the top of results whose end is already in view.
  results.focus({ preventScroll: true });
  results.scrollIntoView();
});

function whatWentWrong({ status, responseText }, waitS) {
  if (status === 429) return `Too many requests. Wait ${waitS ? `${waitS} s` : "a minute"}, then press the button again.`;
  const said = new DOMParser().parseFromString(responseText, "text/html").querySelector("main p")?.textContent;
  return said ?? "The server did not answer. Wait a moment, then press the button again.";
}

// Figures for an earlier request must not pass for the answer to this one.
for (const failure of ["htmx:responseError", "htmx:sendError"]) {
  document.addEventListener(failure, ({ detail: { xhr } }) => {
    const notice = document.createElement("p");
    notice.className = "notice danger";
    notice.setAttribute("role", "alert");
    notice.textContent = whatWentWrong(xhr, Number(xhr.getResponseHeader("Retry-After")));
    document.getElementById("results").replaceChildren(notice);
  });
}

// A picked payload and a class fill in the fields, where the server would otherwise do it unseen.
// This listens in the capturing phase, so that the fields are filled before a live update reads them.
const payloads = document.getElementById("id_carry");
payloads?.removeAttribute("name");
document.addEventListener("input", ({ target }) => {
  const fields = target.form?.elements;
  if (target === payloads && target.value) {
    const { massG, powerW } = target.selectedOptions[0].dataset;
    fields.payload_kg.value = `${massG} g`;
    fields.payload_power_w.value = powerW;
    delete fields.payload_kg.dataset.typical;
  } else if (target.name === "payload_kg" && payloads?.value) {
    if (fields.payload_power_w.value === payloads.selectedOptions[0].dataset.powerW) fields.payload_power_w.value = "";
    payloads.value = "";
  } else if (target.name === "distance_km" && fields.hover_min.value === fields.hover_min.dataset.typical) {
    fields.hover_min.value = "";
  } else if (target.dataset.minutes) {
    suggest(fields.payload_kg, `${target.dataset.payloadG} g`);
    if (!fields.distance_km.value.trim()) suggest(fields.hover_min, target.dataset.minutes);
  }
}, true);

// What the visitor typed stays. What another class suggested gives way.
function suggest(field, value) {
  if (!field.value.trim() || field.value === field.dataset.typical) field.value = field.dataset.typical = value;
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
