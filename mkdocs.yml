# Zensical's settings. scripts/site builds the site, by docs/site/build.py.
site_name: dcjilp
site_description: Rearrangement distances and ancestors of genomes with duplicated, gained and lost genes
docs_dir: pages  # where that script gathers them

theme:
  font: false  # web fonts would need the internet
  features: [content.code.copy, navigation.footer, search.highlight]
  palette: {primary: teal, accent: teal}
extra_css: [docs/site/style.css]
extra:
  polyfills: [docs/site/iframe-worker.js]  # or the offline plugin would download its own

markdown_extensions:
  - tables
  - toc: {permalink: true, toc_depth: 3}
  - pymdownx.arithmatex: {generic: true, inline_syntax: [dollar], block_syntax: [dollar]}
  - pymdownx.highlight
  - pymdownx.superfences

plugins:
  - search
  - offline
  - mkdocstrings:
      handlers:
        python:
          options:
            docstring_options: {warn_missing_types: false}
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            merge_init_into_class: true
            separate_signature: true
            show_root_full_path: false
            show_root_heading: true
            show_source: false

nav:
  - Home: README.md
  - Organelles: docs/guides/organelles.md
  - Plasmids: docs/guides/plasmids.md
  - Bacteria: docs/guides/bacteria.md
  - Animals and plants: docs/guides/animals-and-plants.md
  - Plants and other polyploids: docs/guides/plants.md
  - Tutorial: docs/tutorial.md
  - Installing: docs/install.md
  - Glossary: docs/glossary.md
  - Your input:
      - docs/formats.md
      - docs/import.md
      - docs/decisions.md
      - docs/annotations.md
      - docs/families.md
      - docs/sequences.md
      - docs/drafts.md
      - docs/backbone.md
      - The example files: examples/README.md
  - Commands:
      - docs/distance.md
      - docs/matrix.md
      - docs/cluster.md
      - docs/running.md
      - docs/ancestors.md
      - docs/duplications.md
      - docs/linkage.md
      - docs/median.md
      - docs/scenario.md
      - docs/history.md
      - docs/verify.md
      - docs/simulate.md
      - docs/outputs.md
      - docs/migrating.md
      - CHANGELOG.md
  - Reading a result:
      - docs/models.md
      - docs/intervals.md
      - docs/corrections.md
      - docs/pictures.md
  - Python: docs/api.md
  - Methods:
      - docs/algorithm.md
      - docs/ancestor-search.md
      - docs/solvers.md
      - models/README.md
      - models/packing.md
      - models/compact.md
      - models/median.md
      - docs/paper.md
  - Benchmarks:
      - docs/benchmarks/index.md
      - docs/benchmarks/distance.md
      - docs/benchmarks/solvers.md
      - docs/benchmarks/matrix.md
      - docs/benchmarks/cluster.md
      - docs/benchmarks/ancestors.md
      - docs/benchmarks/linkage.md
      - docs/benchmarks/median.md
      - docs/benchmarks/import.md
      - docs/benchmarks/decisions.md
      - docs/benchmarks/sequences.md
      - docs/benchmarks/limits.md
      - docs/benchmarks/corrections.md
      - The scripts: benchmarks/README.md
  - Contributing:
      - docs/contributing.md
      - docs/architecture.md
