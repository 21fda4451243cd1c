title: Real Fluids
author: the Real Fluids contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", README.md, benchmarks, binder, build, docs, notebooks, slides, tests, thermolib, tools, "*.egg-info"]

execute:
  execute_notebooks: cache
  stderr_output: error

parse:
  myst_enable_extensions: [colon_fence, deflist, dollarmath, amsmath]

bibtex_bibfiles:
  - chapters/references.bib

html:
  home_page_in_navbar: true
  extra_footer: Text and figures are licensed CC BY 4.0, and code MIT.

sphinx:
  extra_extensions:
    - sphinx_exercise
    - sphinx-mathjax-offline
    - thermolib.publishing.site
  config:
    language: en
    html_use_index: false
    html_context: {default_mode: auto}
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    nb_merge_streams: true
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    numfig_format:
      figure: Figure %s
