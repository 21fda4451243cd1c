// What this reader has solved, kept in the browser's own storage. docs/practice.md has the format.
window.bookProgress = (() => {
  const KEY = "real-fluids-progress";
  const FORMAT = 1;
  const root = new URL(document.documentElement.dataset.content_root ?? "./", location.href);
  const here = DOCUMENTATION_OPTIONS.pagename;
  const items = [...document.querySelectorAll("[data-solvable]")];
  const isRecord = (thing) => thing?.constructor === Object;
  let pages = {};
  // Why nothing will be remembered, if that is so.
  let trouble = "";

  function load() {
    let text, saved;
    try {
      text = localStorage.getItem(KEY);
    } catch {
      trouble = "This browser does not let the book remember it.";
    }
    if (trouble) return;
    try {
      saved = JSON.parse(text);
    } catch {
      // A damaged record is replaced by the next that is saved.
    }
    if (saved?.format > FORMAT) trouble = "It is not kept, so as to spare a later edition’s record.";
    const entries = !trouble && isRecord(saved?.pages) ? Object.entries(saved.pages) : [];
    pages = Object.fromEntries(
      entries.filter(([, page]) => Array.isArray(page?.solved) && Array.isArray(page.all) && isRecord(page.variants)),
    );
  }

  // Another tab may have written since this one last looked.
  function change(edit) {
    load();
    pages[here] ??= { solved: [], variants: {} };
    pages[here].all = items.map((item) => item.id);
    edit(pages[here]);
    try {
      if (!trouble) localStorage.setItem(KEY, JSON.stringify({ format: FORMAT, pages }));
    } catch {
      trouble = "This browser does not let the book remember it.";
    }
    show();
  }

  function clear() {
    if (!confirm("Forget everything that you have solved, in every chapter?")) return;
    pages = {};
    try {
      localStorage.removeItem(KEY);
      trouble = "";
    } catch {
      // Nothing was kept.
    }
    show();
  }

  const count = (page) => page?.all.filter((id) => page.solved.includes(id)).length ?? 0;
  const made = (tag, className, textContent) => Object.assign(document.createElement(tag), { className, textContent });

  function tally(label) {
    const button = made("button", "", "Clear");
    button.setAttribute("aria-label", "Clear your progress");
    button.addEventListener("click", clear);
    const line = made("p", "rf-tally screen-only", "");
    line.append(made("span", "", ""), " ", button);
    return { line, label };
  }

  const total = () => Object.values(pages).reduce((sum, page) => sum + count(page), 0);
  const tallies = [
    tally(() => `Questions and practice solved: ${total()}.`),
    tally(() => `You have solved ${count(pages[here])} of this page’s ${items.length} questions and practice problems.`),
  ];
  document.querySelector(".bd-sidebar-primary .bd-links")?.prepend(tallies[0].line);
  [...document.querySelectorAll(".rf-practice")].at(-1)?.after(tallies[1].line);

  function show() {
    document.querySelectorAll(".rf-badge").forEach((badge) => badge.remove());
    for (const item of items.filter((item) => pages[here]?.solved.includes(item.id))) {
      item.querySelector(".admonition-title").append(made("span", "rf-badge rf-whole", "✓ solved"));
    }
    for (const link of document.querySelectorAll(".bd-sidebar-primary a.reference, .toctree-wrapper a.reference")) {
      const name = decodeURI(link.pathname.slice(root.pathname.length)).replace(/\.html$/, "");
      const page = link.hash || !Object.hasOwn(pages, name) ? undefined : pages[name];
      if (!count(page)) continue;
      const badge = made("span", "rf-badge", `${count(page)}/${page.all.length}`);
      badge.classList.toggle("rf-whole", count(page) === page.all.length);
      badge.append(made("span", "visually-hidden", " solved"));
      link.append(badge);
    }
    for (const { line, label } of tallies) {
      line.firstChild.textContent = `${label()} ${trouble}`.trim();
      line.hidden = !total();
    }
  }

  function solve(item) {
    change((page) => page.solved.includes(item.id) || page.solved.push(item.id));
  }

  function refresh() {
    load();
    if (pages[here] && items.length) change(() => {});
    show();
  }

  // A click, and not the opening, since a search of the page opens every reply that it matches.
  for (const choice of document.querySelectorAll(".rf-question .rf-right > summary")) {
    choice.addEventListener("click", () => solve(choice.closest(".rf-question")));
  }
  addEventListener("storage", () => (load(), show()));
  addEventListener("pageshow", (event) => event.persisted && refresh());
  refresh();

  return {
    solve,
    variant: (item) => pages[here]?.variants[item.id],
    keepVariant: (item, place) => change((page) => (page.variants[item.id] = place)),
  };
})();
