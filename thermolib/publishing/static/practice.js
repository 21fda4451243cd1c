// Compares a reader's number with those that were worked out when the book was built (practice_data.py).
(() => {
  const within = (value, [centre, half]) => Math.abs(value - centre) <= half;
  const made = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

  function written(value, unit) {
    const [digits, power] = String(Number(value.toPrecision(7))).split("e");
    return `${digits}${power ? `×10^${Number(power)}` : ""} ${unit}`.replace("-", "−").trim();
  }

  function advice(value, variant, data) {
    for (const group of variant.wrong) {
      const hints = new Map();
      for (const [name, hint] of group.filter((range) => within(value, range)).map((range) => data.replies[range[2]])) {
        if (!hints.has(name)) hints.set(name, hint);
      }
      if (hints.size === 1) return [...hints.values()];
      if (hints.size) return [data.doubt, ...[...hints].map(([name, hint]) => `Perhaps “${name}”: ${hint}`)];
    }
    return ["It is none of the mistakes that we know. Check each step’s value and unit, or open the hint."];
  }

  function setUp(box) {
    const data = JSON.parse(box.querySelector("script").textContent);
    const [form, input, reply, working, again] = ["form", "input", ".rf-reply", ".rf-working", ".rf-again"].map((part) => box.querySelector(part));
    const seen = new Set();
    let place = 0;

    function say(kind, lead, ...rest) {
      const first = made("p", ` ${rest[0] ?? ""}`);
      first.prepend(made("b", lead));
      reply.replaceChildren(first, ...rest.slice(1).map((line) => made("p", line)));
      reply.dataset.verdict = kind;
    }

    function judge(value) {
      const variant = data.variants[place];
      const read = written(value, variant.unit);
      if (!within(value, variant.right)) {
        const rounded = [2, 3].some((figures) => Number(variant.right[0].toPrecision(figures)) === value);
        if (rounded) return say("unsure", `${read} is too rounded to mark.`, "Give four figures.");
        return say("wrong", `${read} is not right yet.`, ...advice(value, variant, data));
      }
      // With one set of numbers there is no fresh try to ask for.
      if (seen.has(place) && seen.size < data.variants.length) {
        return say("right", `${read} is right.`, "You have seen this solution, so try new numbers to earn the tick.");
      }
      say("right", `${read} is right.`);
      bookProgress.solve(box);
    }

    function check() {
      const { unit } = data.variants[place];
      const { value, readings, complaint } = readTypedNumber(input.value, unit, data.units);
      if (value !== undefined) return judge(value);
      say("unsure", "Not marked.", complaint ?? "Which do you mean?");
      for (const reading of readings ?? []) {
        const button = Object.assign(made("button", written(reading, unit)), { type: "button" });
        button.addEventListener("click", () => {
          input.value = reading;
          input.focus();
          judge(reading);
        });
        reply.append(button);
      }
    }

    function turnTo(next) {
      const variant = data.variants[(place = next)];
      const parts = { ".rf-given tbody": variant.given, "label > :last-child": variant.wanted, ".rf-working > div": variant.working };
      const changed = Object.keys(parts).map((part) => box.querySelector(part));
      window.MathJax?.typesetClear?.(changed);
      Object.values(parts).forEach((html, i) => (changed[i].innerHTML = html));
      // Before MathJax has started there is nothing to do: it will find the new formulas itself.
      window.MathJax?.startup?.promise?.then(() => MathJax.typesetPromise(changed));
      working.open = false;
      input.value = "";
    }

    function count() {
      again.lastElementChild.textContent = `Variant ${place + 1} of ${data.variants.length}`;
    }

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      check();
    });
    input.addEventListener("input", () => {
      reply.replaceChildren();
      delete reply.dataset.verdict;
    });
    working.addEventListener("toggle", () => working.open && seen.add(place));
    again.firstElementChild.addEventListener("click", () => {
      turnTo((place + 1) % data.variants.length);
      count();
      bookProgress.keepVariant(box, place);
      say("unsure", "New numbers.", "The table above has changed.");
      input.focus({ preventScroll: true });
      box.querySelector(".rf-given").scrollIntoView({ block: "center" });
    });

    const kept = bookProgress.variant(box);
    if (Number.isInteger(kept) && kept > 0 && kept < data.variants.length) turnTo(kept);
    count();
    form.hidden = false;
    again.hidden = data.variants.length < 2;
    box.querySelector(".rf-wanted").hidden = true;
  }

  document.querySelectorAll(".rf-practice").forEach(setUp);
  document.querySelector(".rf-invitation")?.removeAttribute("hidden");
})();
