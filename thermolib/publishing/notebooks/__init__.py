"""The students' notebooks, generated from the chapters. Nothing here needs Sphinx or Jupyter."""
