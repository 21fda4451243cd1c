// Reads a number as people type it. The result has a `value`, or two `readings` to choose between,
// or a `complaint`.
window.readTypedNumber = (() => {
  const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  const DIGITS = String.raw`(?:\d+(?:[.,]\d+|[ '’]\d{3}(?!\d))*[.,]?|[.,]\d+)`;
  const POWER = String.raw`\^ ?[({]? ?([+-]? ?\d+) ?[)}]?`;
  const NUMBER = new RegExp(
    String.raw`^([+-]?) ?(?:10 ?${POWER}|(${DIGITS})` +
      String.raw`(?: ?e ?([+-]? ?\d+)|(?: ?[x×*·⋅] ?| )10 ?${POWER}| ?[x×*·⋅] ?10(-?\d+)| ?/ ?(${DIGITS}))?) ?(.*)$`,
    "i",
  );
  const NAMES = {
    degc: "°C", c: "°C", celsius: "°C", "°c": "°C", "°k": "K", kelvin: "K", cc: "mL", litre: "L", liter: "L", mole: "mol",
    gram: "g", kilogram: "kg", tonne: "t", pascal: "Pa", joule: "J", watt: "W", metre: "m", meter: "m", angstrom: "Å",
    second: "s", sec: "s", minute: "min", hour: "h", hr: "h", d: "day", percent: "%",
  };
  const ZERO_CELSIUS = 273.15;

  // One spelling for each sign. Raised digits go first, or they would become ordinary ones.
  const plain = (text) =>
    text
      .replace(new RegExp(`[${RAISED}]+`, "g"), (run) => "^" + [...run].map((c) => "0123456789-+"[RAISED.indexOf(c)]).join(""))
      .replace(/[º˚]/g, "°")
      .normalize("NFKC")
      .replace(/[−–—‐‑]/g, "-")
      .replace(/\*\*|\^\^/g, "^")
      .replace(/[\u200b-\u200f\ufeff]/g, "")
      .replace(/\s+/g, " ")
      .trim();

  // What digits with commas, points and spaces can mean: nothing, one number or two.
  function meanings(digits) {
    const text = digits.replace(/[ '’]/g, "");
    const found = [];
    if (/^\d*[.,]?\d*$/.test(text)) found.push(text.replace(",", "."));
    if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(text)) found.push(text.replaceAll(",", ""));
    // A lone point is a decimal point, as it is throughout the book.
    if (!found.length && /^[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/.test(text)) {
      found.push(text.replaceAll(".", "").replace(",", "."));
    }
    return [...new Set(found.map(Number))];
  }

  // Capitals and plurals are forgiven, except that mPa is not MPa.
  function symbolOf(word, units) {
    if (Object.hasOwn(units, word)) return word;
    const spellings = new Map([...Object.keys(units).map((unit) => [unit.toLowerCase(), unit]), ...Object.entries(NAMES)]);
    const lower = word.toLowerCase();
    if (/^m[PJW]/.test(word)) return word;
    return spellings.get(lower) ?? (lower.length > 3 && spellings.get(lower.replace(/s$/, "")) || word);
  }

  // A unit's size and what it measures. J/(mol K), J/mol/K and J K-1 mol-1 all come to the same.
  function measure(unit, units) {
    const text = plain(unit).replace(/^(mol|wt|mass) ?%$/, "%").replace("° ", "°").replace(/\bper\b/, "/").replace(/^1 ?\//, "/");
    const powers = new Map();
    let size = 1;
    text.split("/").forEach((part, below) => {
      for (const [all, word = all, power = 1] of part.matchAll(/([^\s\d^()*·⋅.-]+)\^?(-?\d+)?|[^\s()*·⋅.]/g)) {
        const symbol = symbolOf(word, units).replace("°C", "K");
        const [factor, bases] = Object.hasOwn(units, symbol) ? units[symbol] : [1, { [`?${symbol}`]: 1 }];
        size *= factor ** (below ? -power : power);
        for (const [base, n] of Object.entries(bases)) powers.set(base, (powers.get(base) ?? 0) + n * (below ? -power : power));
      }
    });
    const kind = [...powers].filter(([, power]) => power).sort().join();
    return { size, kind, zero: symbolOf(text, units) === "°C" ? ZERO_CELSIUS : 0 };
  }

  return (typed, asked, units) => {
    const text = plain(typed).replace(/^(?:[^=≈\d][^=≈]{0,11})?[=≈~] ?/, "").replace(/(.)\.$/, "$1");
    if (!text) return { complaint: "Type a number first." };
    const unreadable = { complaint: "That cannot be read as one number. Type it as 0.25, 2.5e5 or 2.5×10^5." };
    const found = NUMBER.exec(text);
    if (!found) return unreadable;
    const [, sign, bare, digits = "1", exponent, power, unraised, divisor, unit] = found;
    let values = meanings(digits);
    if (!values.length || /^[^\p{L}°%(/1]|^1(?! ?\/)|^[ex]\b/iu.test(unit)) return unreadable;
    const [from, to] = [measure(unit || asked, units), measure(asked, units)];
    if (from.kind !== to.kind) {
      const wanted = asked ? `is asked for in ${asked}` : "is a number with no unit";
      return { complaint: `This answer ${wanted}, and “${unit}” cannot be converted to that.` };
    }
    if (divisor) values = values.flatMap((value) => meanings(divisor).map((other) => value / other));
    const tens = Number((bare ?? exponent ?? power ?? unraised ?? "0").replace(" ", ""));
    values = values.map((value) => value * 10 ** tens);
    // 10e5 is often meant for 10^5, and 2×105 is what is left of a pasted 2×10⁵.
    if (exponent && digits === "10") values.push(10 ** tens);
    if (unraised && tens >= 0) values.push(meanings(digits)[0] * Number(`10${unraised}`));
    values = values.map((value) => ((sign === "-" ? -value : value) * from.size) / to.size);
    // Between °C and K, a temperature changes its number and a difference of temperatures does not.
    values = values.flatMap((value) => [value + (from.zero - to.zero), value]);
    values = values.map((value) => Number(value.toPrecision(12)));
    if (!values.every(Number.isFinite)) return unreadable;
    values = [...new Set(values)];
    return values.length > 1 ? { readings: values } : { value: values[0] };
  };
})();
