// @ts-check
// Queues the desk's scans and sends them one by one, so that neither a quick scanner nor a lost connection loses any.
// The server decides what each means. The desk works without this, a page at a time.

const OUTCOMES_KEPT = 6;
const ANSWER_WITHIN_MS = 15_000;
const RETRY_MS = 2000;
/** After so many answers that are no desk, a scan is given up and listed. */
const MAX_FAULTS = 3;
/** A tab that has not written for so long has crashed, and another takes its queue over. */
const ABANDONED_MS = 180_000;
const CONTROLS = ["mode", "until", "open_ended", "keeps_date", "on", "to"];
/** What may be typed in answer to "card or copy?". */
const ANSWERS = ["+", "-", "−"];

/** @typedef {Record<string, string>} Fields */
/**
 * @typedef {object} Scan
 * @property {string} key By it the server knows a repeat.
 * @property {string} entry
 * @property {string} act The value of a button.
 * @property {Fields} changes What the librarian had chosen since the scan before.
 * @property {number} time
 * @property {boolean} [isLate] It could not be sent at once.
 * @property {boolean} [isBlind] It was typed before the scan ahead of it was answered.
 * @property {number} [faults]
 */
/** @typedef {{ state: Fields, queue: Scan[], savedAt: number, isClosed: boolean }} Saved */

/** Asks for attention from someone who is looking at the books. */
function beep() {
  const audio = new AudioContext();
  const tone = new OscillatorNode(audio, { frequency: 330 });
  tone.connect(new GainNode(audio, { gain: 0.2 })).connect(audio.destination);
  tone.addEventListener("ended", () => audio.close());
  tone.start();
  tone.stop(audio.currentTime + 0.2);
}

function randomKey() {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {string} entry @param {string} act @param {Fields} changes @returns {Scan} */
function newScan(entry, act, changes) {
  return { key: randomKey(), entry, act, changes, time: Date.now() };
}

/** @param {HTMLFormElement} form @returns {Fields} */
function fieldsOf(form) {
  const fields = Object.fromEntries([...CONTROLS.map((name) => [name, ""]), ...new FormData(form)]);
  delete fields.entry;
  return fields;
}

/** @param {Response} reply */
async function deskIn(reply) {
  const desk = new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("#desk");
  return desk instanceof HTMLFormElement ? desk : null;
}

/** One tab's queue and state, in the browser's storage. Where that is barred, the desk goes on without. */
class Store {
  /** @param {string} desk */
  constructor(desk) {
    this.prefix = `polica ${desk} `;
    this.name = this.prefix + randomKey();
    try {
      sessionStorage[this.prefix] ??= this.name;
      this.name = sessionStorage[this.prefix];
    } catch {
      // Nothing then outlives the page.
    }
  }

  /** @param {Fields} state @param {Scan[]} queue @param {boolean} isClosed */
  save(state, queue, isClosed) {
    // A borrower's name stays in the browser no longer than a failure or a scan needs it.
    const kept = { ...state, csrf: "", once: "", undo: "" };
    try {
      localStorage[this.name] = JSON.stringify({ state: kept, queue, savedAt: Date.now(), isClosed });
    } catch {
      // As above.
    }
  }

  /** Removes and returns what this tab and any that are gone have left; this tab's comes last.
   * @returns {{ others: Saved[], own?: Saved }} */
  takeOver() {
    const others = [];
    let own;
    try {
      for (const name of Object.keys(localStorage).filter((name) => name.startsWith(this.prefix))) {
        /** @type {Saved} */
        const saved = JSON.parse(localStorage[name]);
        if (name === this.name) own = saved;
        else if (saved.isClosed || Date.now() - saved.savedAt > ABANDONED_MS) others.push(saved);
        else continue;
        localStorage.removeItem(name);
      }
    } catch {
      // As above.
    }
    return { others: others.sort((one, other) => one.savedAt - other.savedAt), own };
  }
}

class Desk {
  /** @param {HTMLFormElement} form @param {HTMLInputElement} entry */
  constructor(form, entry) {
    this.form = form;
    this.entry = entry;
    this.modes = [...form.querySelectorAll("input")].filter((input) => input.name === "mode");
    this.store = new Store(new URL(form.action).pathname);
    /** As the server last left it. */
    this.state = fieldsOf(form);
    this.token = this.state.csrf;
    /** The controls as they were at the last scan or answer. */
    this.shown = fieldsOf(form);
    /** @type {Scan[]} */
    this.queue = [];
    /** @type {"online" | "offline" | "signed-out"} */
    this.link = "online";
    this.isSending = false;
  }

  /** @param {string} selector */
  find(selector) {
    return this.form.querySelector(selector);
  }

  /** What later scans mean depends on an answer that has not been given. */
  get isHeld() {
    const [next] = this.queue;
    return Boolean(this.find("[data-holds]")) && !(next?.act || ANSWERS.includes(next?.entry.trim()));
  }

  /** Goes on with what was left unsent, and shows again what had failed. */
  resume() {
    const { others, own } = this.store.takeOver();
    const [navigation] = performance.getEntriesByType("navigation");
    const isReload = navigation instanceof PerformanceNavigationTiming && navigation.type === "reload";
    const all = own ? [...others, own] : others;
    const failures = [this, ...all].flatMap(({ state }) => JSON.parse(state.failures || "[]"));
    const withoutFailures = (/** @type {Fields} */ { failures, ...rest }) => rest;

    for (const { state, queue } of all.filter(({ queue }) => queue.length > 0)) {
      // A question that was open is asked again, since the scans after it depend on the answer.
      if (state.unsure && !queue[0].act && !ANSWERS.includes(queue[0].entry.trim())) {
        queue.unshift({ ...newScan(state.unsure, "", { unsure: "", pending: "" }), time: queue[0].time });
      }
      queue[0].changes = { ...withoutFailures(state), ...queue[0].changes };
      this.queue.push(...queue.map((scan) => ({ ...scan, isLate: true })));
    }
    const goesOn = isReload && own;
    const wanted = withoutFailures(goesOn ? own.state : this.state);
    const differs = goesOn && ["member", ...CONTROLS].some((name) => wanted[name] !== this.state[name]);
    if (goesOn) this.showControls(Object.assign(wanted, ...own.queue.map((scan) => scan.changes)));
    const hasFailures = all.some(({ state }) => JSON.parse(state.failures || "[]").length > 0);
    if (this.queue.length > 0 || hasFailures || differs || "spare" in this.form.dataset) {
      if (!(goesOn && own.queue.length > 0)) this.queue.push(newScan("", "show", wanted));
      const byId = new Map(failures.map((failure) => [failure.id, failure]));
      this.state.failures = JSON.stringify([...byId.values()]);
    }
    this.sendAll();
  }

  /** @param {string} text @param {string} act */
  add(text, act) {
    const entry = act ? "" : text;
    const isEnter = !entry.trim() && !act;
    const isAsking = Boolean(this.find("[data-holds]")) && !this.isSending;
    if (isEnter && isAsking) return beep();
    const now = fieldsOf(this.form);
    // Without answers, what is on the screen is all that the librarian can go by.
    const chosen = CONTROLS.filter((name) => this.link !== "online" || now[name] !== this.shown[name]);
    const scan = newScan(entry, act, Object.fromEntries(chosen.map((name) => [name, now[name]])));
    scan.isLate = this.link !== "online";
    scan.isBlind = this.queue.length > 0;
    this.shown = now;
    if (isAsking && (act || ANSWERS.includes(entry.trim()))) this.queue.unshift(scan);
    else this.queue.push(scan);
    if (this.isHeld) beep();
    if (scan.isLate) this.foresee(entry.trim(), isEnter, now);
    this.sendAll();
  }

  /** Changes the action as the server would have.
   * @param {string} entry @param {boolean} isEnter @param {Fields} now */
  foresee(entry, isEnter, now) {
    const commanded = /^\*\d+$/.test(entry) ? this.modes[Number(entry.slice(1)) - 1] : undefined;
    const startsAfresh = (isEnter && !now.keeps_date) || now.mode === "lose";
    const mode = commanded ?? (startsAfresh ? this.modes[0] : undefined);
    if (mode) this.showControls({ mode: mode.value });
  }

  async sendAll() {
    this.showProgress();
    if (this.isSending) return;
    this.isSending = true;
    while (this.queue.length > 0 && !this.isHeld) {
      const isAnswered = await this.send(this.queue[0]);
      if (isAnswered) {
        this.queue.shift();
      } else {
        for (const scan of this.queue) scan.isLate = true;
      }
      if (this.queue.length === 0) this.followControls();
      this.showProgress();
      if (!isAnswered) await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
    this.isSending = false;
  }

  /** Returns whether the scan has been dealt with. @param {Scan} scan */
  async send(scan) {
    let { act } = scan;
    if (!scan.entry.trim() && !act && (scan.isBlind || scan.isLate) && this.find("[data-question]")) {
      // An empty Enter confirms only a question that was already on the screen.
      if (scan.isBlind && !scan.isLate) return true;
      if (scan.isBlind) act = "close";
    }
    /** @type {Fields} */
    const sent = { ...this.state, ...scan.changes, csrf: this.token, entry: scan.entry, act, key: scan.key };
    if (scan.isLate) sent.late_by = String(Math.max(0, Math.round((Date.now() - scan.time) / 1000)));
    try {
      const signal = AbortSignal.timeout(ANSWER_WITHIN_MS);
      const reply = await fetch(this.form.action, { method: "POST", body: new URLSearchParams(sent), signal });
      const answered = await deskIn(reply);
      if (!answered) return await this.recover(scan, reply);
      this.link = "online";
      this.show(answered, sent);
      return true;
    } catch {
      this.lose("offline");
      return false;
    }
  }

  /** For an answer that is no desk. Returns whether the scan has been given up.
   * @param {Scan} scan @param {Response} reply */
  async recover(scan, reply) {
    if (reply.status === 429 || reply.status > 500) throw new Error("the server is busy");
    // A new sign-in has a new token.
    const fresh = await fetch(this.form.action, { signal: AbortSignal.timeout(ANSWER_WITHIN_MS) });
    const desk = await deskIn(fresh);
    if (desk && "spare" in desk.dataset) throw new Error("the server is gone");
    if (!desk) {
      this.lose(fresh.ok || fresh.status === 403 ? "signed-out" : "offline");
      return false;
    }
    this.token = fieldsOf(desk).csrf;
    scan.faults = (scan.faults ?? 0) + 1;
    if (scan.faults < MAX_FAULTS) return false;
    // It may have been a card, so the member is closed.
    const failure = { id: scan.key, subject: scan.entry || scan.act, cause: this.form.dataset.failed };
    const failures = JSON.stringify([...JSON.parse(this.state.failures || "[]"), failure]);
    this.state = { ...this.state, member: "", pending: "", unsure: "", undo: "", is_shaken: "on", failures };
    if (scan.act !== "show") this.queue.splice(1, 0, newScan("", "show", {}));
    beep();
    return true;
  }

  /** @param {"offline" | "signed-out"} link */
  lose(link) {
    if (this.link === "online") beep();
    this.link = link;
  }

  /** @param {HTMLFormElement} answered @param {Fields} sent */
  show(answered, sent) {
    this.state = fieldsOf(answered);
    const [log, earlier] = [this.find("#desk-log"), this.find("#desk-earlier")];
    const outcome = answered.querySelector("[data-outcome]");
    // The buttons of an outcome were for the desk as it then was.
    for (const buttons of this.form.querySelectorAll(".outcome p:has(> button)")) buttons.remove();
    if (outcome || !log?.querySelector("[data-outcome=done], [data-outcome=notice]")) {
      earlier?.prepend(...(log?.querySelectorAll("[data-outcome=done], [data-outcome=notice]") ?? []));
      log?.replaceChildren();
    }
    // The next member does not see what the one before borrowed.
    if (sent.member && this.state.member !== sent.member) for (const list of [log, earlier]) list?.replaceChildren();
    for (const old of [...(earlier?.children ?? [])].slice(OUTCOMES_KEPT)) old.remove();
    if (outcome) log?.append(outcome);
    if (outcome && !outcome.matches("[data-outcome=done]") && !sent.late_by) beep();
    for (const id of ["#desk-state", "#desk-rest", "#desk-member"]) {
      this.find(id)?.replaceWith(answered.querySelector(id) ?? "");
    }
    if (document.activeElement === document.body) this.entry.focus();
  }

  /** Takes over what the server chose, except where the librarian has chosen something else meanwhile. */
  followControls() {
    const now = fieldsOf(this.form);
    if (now.mode !== this.shown.mode) return;
    const own = CONTROLS.filter((name) => now[name] !== this.shown[name]);
    const { shown } = this;
    this.showControls({ ...this.state, ...Object.fromEntries(own.map((name) => [name, now[name]])) });
    for (const name of own) this.shown[name] = shown[name];
  }

  /** Those that are not named are cleared. @param {Fields} fields */
  showControls(fields) {
    const wasRare = this.hasRareChoice();
    for (const control of this.form.querySelectorAll("input, select")) {
      if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) continue;
      if (!CONTROLS.includes(control.name)) continue;
      const value = fields[control.name] ?? "";
      if (control instanceof HTMLInputElement && control.type !== "date") control.checked = control.value === value;
      else if (control.value !== value) control.value = value;
    }
    this.shown = fieldsOf(this.form);
    if (wasRare !== this.hasRareChoice()) this.find("#desk-more")?.toggleAttribute("open", !wasRare);
  }

  /** Something is chosen that the folded part would hide. */
  hasRareChoice() {
    return Boolean(this.find("#desk-more input:checked") || fieldsOf(this.form).until);
  }

  showProgress() {
    this.store.save(this.state, this.queue, false);
    const scans = this.queue.filter((scan) => scan.entry.trim());
    const reason = this.link === "online" ? this.isHeld && scans.length > 0 && "held" : this.link;
    this.form.dataset.link = this.link;
    this.form.ariaBusy = String(this.queue.length > 0 && !this.isHeld && this.link === "online");
    this.find("#desk-waiting")?.toggleAttribute("hidden", !reason);
    for (const line of this.form.querySelectorAll("[data-when]")) {
      line.toggleAttribute("hidden", line.getAttribute("data-when") !== reason);
    }
    this.find("[data-queued]")?.replaceChildren(String(scans.length));
    const latest = scans.slice(-12).map((scan) => scan.entry);
    this.find("[data-entries]")?.replaceChildren(latest.join(" · "));
  }

  /** @param {KeyboardEvent} event */
  takeKey(event) {
    const step = { ArrowDown: 1, ArrowUp: this.modes.length - 1 }[event.key];
    const canEscape = event.key === "Escape" && !this.isSending;
    if (step) {
      const next = this.modes[(this.modes.findIndex((mode) => mode.checked) + step) % this.modes.length];
      next.closest("details")?.setAttribute("open", "");
      next.click();
    } else if (canEscape && this.find("[data-question]")) {
      this.add("", "dismiss");
    } else if (canEscape && this.state.failures !== "[]") {
      this.add("", "seen");
    } else {
      return;
    }
    event.preventDefault();
  }

  listen() {
    const { form, entry } = this;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const text = entry.value;
      // Enter in a date or on a box only leads back to the field.
      const isInControl = document.activeElement?.matches("input:not([name=entry]), select");
      entry.focus();
      if (isInControl) return;
      entry.value = "";
      this.add(text, event.submitter?.getAttribute("value") ?? "");
    });
    entry.addEventListener("keydown", (event) => this.takeKey(event));
    // A scanner types wherever the focus is, and its Enter must press no button.
    document.addEventListener("keydown", (event) => {
      const isText = event.key.length === 1 && event.key !== " " && !event.ctrlKey && !event.metaKey && !event.altKey;
      if (isText && !document.activeElement?.matches("select, input:not([type=radio], [type=checkbox])")) entry.focus();
    });
    for (const mode of this.modes) {
      // A date that was chosen for one action is not meant for the next.
      mode.addEventListener("change", () => {
        const { shown } = this;
        this.showControls({ mode: mode.value });
        this.shown = { ...shown, mode: "" };
      });
      // A click has a position; the arrow keys within the group have none, and keep the focus there.
      mode.addEventListener("click", (event) => event.detail > 0 && entry.focus());
    }
    setInterval(() => this.store.save(this.state, this.queue, false), ABANDONED_MS / 6);
    addEventListener("pagehide", () => this.store.save(this.state, this.queue, true));
    // Another tab may have taken the queue over meanwhile.
    addEventListener("pageshow", (event) => event.persisted && location.reload());
  }
}

/** Lets the desk be reloaded without a server. Browsers allow this only over HTTPS and on the same computer.
 * @param {string} address */
async function keepSpare(address) {
  await navigator.serviceWorker.register(`/static/desk-worker.js${new URL(import.meta.url).search}`, { scope: address });
  const spare = await fetch(`${address}?spare=on`);
  if (!spare.ok || spare.redirected) return;
  await caches.delete(address);
  const cache = await caches.open(address);
  await cache.put(address, spare);
  const parts = [...document.querySelectorAll("link[href], script[src], img[src]")];
  await cache.addAll([...new Set(parts.map((part) => part.getAttribute("href") ?? part.getAttribute("src") ?? ""))]);
}

const [form, entry] = ["#desk", "#desk [name=entry]"].map((selector) => document.querySelector(selector));
if (form instanceof HTMLFormElement && entry instanceof HTMLInputElement) {
  const desk = new Desk(form, entry);
  desk.listen();
  desk.resume();
  if (isSecureContext && !("spare" in form.dataset)) keepSpare(form.action).catch(() => {});
}
