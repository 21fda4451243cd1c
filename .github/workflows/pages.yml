# Publishes the book at https://OWNER.github.io/NAME, with buttons that launch this repository.
# Once, in the repository's settings: enable Actions, and set Pages > Source to "GitHub Actions".
name: Publish the book

on:
  push:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    if: github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make book
        env:
          BOOK_REPO_URL: ${{ github.server_url }}/${{ github.repository }}
          BOOK_REPO_BRANCH: ${{ github.ref_name }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  # Colab opens only notebooks that GitHub holds. This replaces the branch student-notebooks with them.
  colab:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: pip install --constraint constraints.txt .
      - run: |
          thermolib notebooks --out "$RUNNER_TEMP/notebooks"
          git switch --orphan student-notebooks
          git --work-tree "$RUNNER_TEMP/notebooks" add --all
          git -c user.name="github-actions[bot]" -c user.email=actions@users.noreply.github.com \
            commit --quiet --message "Generate the students' notebooks"
          git push --force origin student-notebooks
        env:
          BOOK_REPO_URL: ${{ github.server_url }}/${{ github.repository }}
          BOOK_REPO_BRANCH: ${{ github.ref_name }}

  deploy:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency:
      group: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
