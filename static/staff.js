// @ts-check
// Conveniences for the staff pages. Every page works without them.

/** The next scan replaces the last. */
for (const input of document.querySelectorAll("input[data-scan]")) {
  if (input instanceof HTMLInputElement) input.select();
}

// A scan replaces the number that is there, and its Enter leads to the next field instead of sending the form.
for (const input of document.querySelectorAll("input[data-takes-scan]")) {
  if (!(input instanceof HTMLInputElement)) continue;
  input.addEventListener("focus", () => input.select());
  input.addEventListener("keydown", (event) => {
    const next = input.closest("label")?.nextElementSibling?.querySelector("input, select");
    if (event.key !== "Enter" || !(next instanceof HTMLElement)) return;
    event.preventDefault();
    next.focus();
  });
}

// On a phone the menus scroll sideways.
for (const current of document.querySelectorAll("nav:is(.menu, .tabs) > [aria-current]")) {
  const { left, width } = current.getBoundingClientRect();
  current.parentElement?.scrollBy(left + width / 2 - innerWidth / 2, 0);
}

for (const button of document.querySelectorAll("button[data-print]")) {
  if (!(button instanceof HTMLButtonElement)) continue;
  button.hidden = false;
  button.addEventListener("click", () => print());
}

/** A row's button often takes its row away, and the next row's button then lies under a double click's second half. */
function ignoreDoubleClicksOnRows() {
  const DOUBLE_CLICK_MS = 400;
  /** @param {MouseEvent} event */
  const ignoreSecond = (event) => {
    const isOnRow = event.target instanceof Element && event.target.closest(":is(tr, li, [data-failure]) button");
    // A key press has no count.
    if (!isOnRow || event.detail === 0) return;
    const [x, y, time] = (sessionStorage.lastClick ?? "").split(" ").map(Number);
    const isSoon = Date.now() - time < DOUBLE_CLICK_MS && Math.hypot(event.screenX - x, event.screenY - y) < 5;
    if (event.detail === 1 && !isSoon) {
      sessionStorage.lastClick = `${event.screenX} ${event.screenY} ${Date.now()}`;
      return;
    }
    event.preventDefault();
    // Left on the button, the focus would let the next Enter press it.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    const usual = document.querySelector("[autofocus]");
    if (usual instanceof HTMLElement) usual.focus({ preventScroll: true });
  };
  document.addEventListener("click", ignoreSecond);
}
ignoreDoubleClicksOnRows();

/** Back loads a page anew, with a new key in its forms. They get the old one, so that the server knows a repeat. */
function keepFormKey() {
  const keys = [...document.querySelectorAll("input")].filter((input) => input.name === "once");
  if (keys.length === 0) return;
  const [navigation] = performance.getEntriesByType("navigation");
  const isBack = navigation instanceof PerformanceNavigationTiming && navigation.type === "back_forward";
  const once = (isBack && history.state?.once) || keys[0].value;
  history.replaceState({ once }, "");
  for (const key of keys) key.value = once;
  addEventListener("pageshow", ({ persisted }) => {
    for (const key of isBack || persisted ? keys : []) {
      key.after(Object.assign(document.createElement("input"), { type: "hidden", name: "after_back", value: "on" }));
    }
  });
}
keepFormKey();

const faults = document.querySelector(".faults[tabindex]");
if (faults instanceof HTMLElement) faults.focus();

/** @type {Record<string, [number, number] | undefined>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * @param {HTMLSelectElement} select
 * @param {string} value
 */
function setCell(select, value) {
  select.value = value;
  const differs = value !== select.dataset.standard;
  select.parentElement?.classList.toggle("differs", differs);
  if (differs) select.setAttribute("aria-describedby", "differs");
  else select.removeAttribute("aria-describedby");
}

/**
 * Makes a pq grid one tab stop, walked with the arrow keys and set with the digits.
 * @param {Element} table
 */
function enhanceGrid(table) {
  const rows = [...table.querySelectorAll("tbody tr")].map((row) => [...row.querySelectorAll("select")]);
  const all = rows.flat();
  if (all[0].matches(":disabled")) return;
  table.parentElement?.removeAttribute("tabindex");
  document.querySelector(".keys")?.removeAttribute("hidden");

  rows.forEach((selects, row) => {
    selects.forEach((select, column) => {
      const apply = () => {
        const { sets } = select.dataset;
        const line = sets === "row" ? selects : rows.map((other) => other[column]);
        const targets = sets ? line.filter((other) => other && !other.dataset.sets) : [select];
        const { value } = select;
        if (value) for (const target of targets) setCell(target, value);
        if (sets) select.value = "";
      };
      select.tabIndex = select === all[0] ? 0 : -1;
      select.addEventListener("change", apply);
      select.addEventListener("focus", () => {
        for (const other of all) other.tabIndex = other === select ? 0 : -1;
      });
      select.addEventListener("keydown", (event) => {
        if (event.altKey || event.ctrlKey || event.metaKey) return;
        const step = STEPS[event.key];
        if (step) {
          rows[row + step[0]]?.[column + step[1]]?.focus();
        } else if (/^[0-3]$/.test(event.key)) {
          select.value = event.key;
          apply();
        } else {
          return;
        }
        event.preventDefault();
      });
    });
  });
}

document.querySelectorAll("table.pq").forEach(enhanceGrid);

/**
 * Moves the bar of a running import, and shows the report when there is one.
 * @param {HTMLProgressElement} bar
 */
async function followImport(bar) {
  const page = await fetch(location.href).then((reply) => reply.text());
  const running = new DOMParser().parseFromString(page, "text/html").querySelector("[data-job=running] progress");
  if (!running) return location.reload();
  bar.value = Number(running.getAttribute("value"));
  setTimeout(followImport, 1000, bar);
}

const bar = document.querySelector("[data-job=running] progress");
if (bar instanceof HTMLProgressElement) setTimeout(followImport, 500, bar);
