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
    "°c": "C", degc: "C", celsius: "C", "°k": "K", kelvin: "K", bars: "bar", cc: "mL", percent: "%",
    litre: "L", litres: "L", liter: "L", liters: "L", mole: "mol", moles: "mol", gram: "g", grams: "g",
    hr: "h", angstrom: "Å", tonne: "t", tonnes: "t",
  };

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

  // J/(mol K), J/mol/K and J K-1 mol-1 all come to the same.
  function unitKey(unit) {
    const parts = plain(unit).replace(/^(mol|wt|mass) ?%$/, "%").replace("° ", "°").replace(/\bper\b/, "/").split("/");
    const powers = parts.flatMap((part, below) =>
      [...part.matchAll(/([^\s\d^()*·⋅.-]+)\^?(-?\d+)?|[^\s()*·⋅.]/g)]
        .filter(([all]) => !(all === "1" && part.trim() === "1"))
        .map(([all, name = all, power = 1]) => `${NAMES[name.toLowerCase()] ?? name}${below ? -power : +power}`),
    );
    return powers.sort().join(" ");
  }

  function scaleOf(typed, asked, others) {
    if (!typed) return 1;
    const known = Object.entries({ ...others, [asked]: 1 });
    // Capitals are forgiven, except in a first letter m, which is milli or mega.
    const loose = (unit) => unitKey(unit).replace(/\b([mM](?=[pPjJwW]))|\w/g, (c, kept) => kept ?? c.toLowerCase()).split(" ").sort().join();
    return (known.find(([unit]) => unitKey(unit) === unitKey(typed)) ?? known.find(([unit]) => loose(unit) === loose(typed)))?.[1];
  }

  return (typed, asked, others) => {
    const text = plain(typed).replace(/^(?:[^=≈\d][^=≈]{0,11})?[=≈~] ?/, "").replace(/(.)\.$/, "$1");
    if (!text) return { complaint: "Type a number first." };
    const unreadable = { complaint: "That cannot be read as one number. Type it as 0.25, 2.5e5 or 2.5×10^5." };
    const found = NUMBER.exec(text);
    if (!found) return unreadable;
    const [, sign, bare, digits = "1", exponent, power, unraised, divisor, unit] = found;
    let values = meanings(digits);
    if (!values.length || /^[^\p{L}°%(/1]|^1(?! ?\/)|^[ex]\b/iu.test(unit)) return unreadable;
    const scale = scaleOf(unit, asked, others);
    if (scale === undefined) {
      const wanted = asked ? `this answer in ${asked}` : "a number with no unit";
      return { complaint: `What is “${unit}” here? Give ${wanted}.` };
    }
    if (divisor) values = values.flatMap((value) => meanings(divisor).map((other) => value / other));
    const tens = Number((bare ?? exponent ?? power ?? unraised ?? "0").replace(" ", ""));
    values = values.map((value) => value * 10 ** tens);
    // 10e5 is often meant for 10^5, and 2×105 is what is left of a pasted 2×10⁵.
    if (exponent && digits === "10") values.push(10 ** tens);
    if (unraised && tens >= 0) values.push(meanings(digits)[0] * Number(`10${unraised}`));
    values = values.map((value) => Number(((sign === "-" ? -value : value) * scale).toPrecision(12)));
    if (!values.every(Number.isFinite)) return unreadable;
    values = [...new Set(values)];
    return values.length > 1 ? { readings: values } : { value: values[0] };
  };
})();
