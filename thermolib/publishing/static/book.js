// Mends the theme's markup for keyboards and screen readers.
(() => {
  // Code, equations and tables that are too wide for the screen must take the focus to scroll.
  function markScrollers() {
    const candidates = "pre, div.math, mjx-container, .pst-scrollable-table-container, .cell_output, .output, .rf-practice p, .rf-question p";
    for (const box of document.querySelectorAll(`.bd-article :is(${candidates})`)) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    }
  }
  addEventListener("load", async () => {
    // Docutils gives the bibliography's entries a deprecated role, which a list may not hold.
    document.querySelectorAll(".citation-list > .citation").forEach((entry) => (entry.role = "listitem"));
    await window.MathJax?.startup?.promise;
    const article = document.querySelector(".bd-article");
    if (article) new ResizeObserver(markScrollers).observe(article);
  });
})();
