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
  - Installing: docs/install.md
  - Tutorial: docs/tutorial.md
  - How far apart are these genomes?:
      - Two genomes: docs/distance.md
      - Many genomes: docs/matrix.md
      - Repeated genes: docs/models.md
      - A range for an answer: docs/intervals.md
      - Hidden events: docs/corrections.md
      - "Example: bacteria": docs/guides/bacteria.md
  - Which plasmids are the same?:
      - Types: docs/cluster.md
      - "Example: a hospital": docs/guides/plasmids.md
  - What happened on this branch?:
      - Events on a tree: docs/history.md
      - Events between two genomes: docs/scenario.md
      - Large rearrangements only: docs/backbone.md
      - "Example: organelles": docs/guides/organelles.md
  - What were the ancestor's chromosomes?:
      - Ancestors on a tree: docs/ancestors.md
      - Before a genome duplication: docs/duplications.md
      - Where order is erased: docs/linkage.md
      - The median of three: docs/median.md
      - "Example: animals and plants": docs/guides/animals-and-plants.md
      - "Example: polyploids": docs/guides/plants.md
  - Your input:
      - File formats: docs/formats.md
      - Genes and filters: docs/import.md
      - What dcjilp decides: docs/decisions.md
      - Annotations and blocks: docs/annotations.md
      - Families from a table: docs/families.md
      - FASTA: docs/sequences.md
      - Draft assemblies: docs/drafts.md
      - The example files: examples/README.md
  - Reference:
      - docs/glossary.md
      - Pictures: docs/pictures.md
      - docs/outputs.md
      - Size limits: docs/limits.md
      - docs/running.md
      - Checking a result: docs/verify.md
      - Simulating: docs/simulate.md
      - docs/api.md
      - Coming from other programs: docs/migrating.md
      - CHANGELOG.md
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
      - Machine and data: docs/benchmarks/index.md
      - docs/benchmarks/distance.md
      - docs/benchmarks/solvers.md
      - docs/benchmarks/matrix.md
      - docs/benchmarks/cluster.md
      - docs/benchmarks/ancestors.md
      - docs/benchmarks/history.md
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
