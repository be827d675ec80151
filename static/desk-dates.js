// @ts-check
// A scanner types wherever the focus is. What it types into one of the desk's dates or lists goes to the entry instead.

/** No person types with such short pauses. */
const SCANNER_PAUSE_MS = 50;
const DIGITS_OF_A_DATE = 8;

/** @param {HTMLInputElement | HTMLSelectElement} control @param {HTMLInputElement} entry */
function guard(control, entry) {
  const hasDate = () => control.type === "date" && control.value !== "" && control.validity.valid;
  let burst = { text: "", valueBefore: "", time: 0 };
  let hadDate = false;
  let isJustFilled = false;

  control.addEventListener("focus", () => {
    hadDate = hasDate();
    isJustFilled = false;
  });
  control.addEventListener("input", () => {
    isJustFilled = !hadDate && hasDate();
    hadDate = hasDate();
  });
  control.addEventListener("keydown", (event) => {
    if (!(event instanceof KeyboardEvent) || event.key === "Shift" || event.ctrlKey || event.metaKey) return;
    const goesOn = event.timeStamp - burst.time < SCANNER_PAUSE_MS;
    const isWholeDate = burst.text.length >= DIGITS_OF_A_DATE && isJustFilled;
    if (event.key.length === 1 && isJustFilled) {
      entry.focus();
    } else if (event.key.length === 1) {
      if (!goesOn) burst = { text: "", valueBefore: control.value, time: 0 };
      burst = { ...burst, text: burst.text + event.key, time: event.timeStamp };
    } else if (event.key === "Enter" && goesOn && !isWholeDate) {
      event.preventDefault();
      control.value = burst.valueBefore;
      entry.value = burst.text;
      entry.focus();
      entry.form?.requestSubmit();
    } else {
      isJustFilled = false;
      burst.time = 0;
    }
  });
}

const entry = document.querySelector("#desk [name=entry]");
for (const control of document.querySelectorAll("#desk :is([type=date], select)")) {
  const isControl = control instanceof HTMLInputElement || control instanceof HTMLSelectElement;
  if (isControl && entry instanceof HTMLInputElement) guard(control, entry);
}
