// Shows a mark's value at once, and on touch. Without scripts, the browser shows the same titles.
const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
document.body.append(tip);

for (const title of document.querySelectorAll(".marks title")) {
  title.parentElement?.setAttribute("aria-label", title.textContent ?? "");
  title.remove();
}

/** @param {PointerEvent} event */
function show(event) {
  const mark = event.target instanceof Element ? event.target.closest(".marks [aria-label]") : null;
  tip.hidden = !mark;
  tip.textContent = mark?.getAttribute("aria-label") ?? "";
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = `${Math.max(4, Math.min(event.clientX - tip.offsetWidth / 2, room))}px`;
  tip.style.top = `${Math.max(4, event.clientY - tip.offsetHeight - 14)}px`;
}

document.addEventListener("pointermove", show);
document.addEventListener("pointerdown", show);
document.addEventListener("scroll", () => (tip.hidden = true));
