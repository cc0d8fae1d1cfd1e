# For rattler-build, with conda-forge alone. tests/test_packaging.py holds it to pyproject.toml.
package:
  name: dcjilp
  version: 0.3.0

source:
  path: ..

build:
  script: python -m pip install . --no-deps --no-build-isolation
  python:
    version_independent: true  # by the stable ABI
    entry_points:
      - dcjilp = dcjilp.cli:main

requirements:
  build:
    - ${{ compiler("cxx") }}
    - ${{ stdlib("c") }}
    - cmake
    - ninja
  host:
    - python 3.12.*
    - python-abi3
    - pip
    - nanobind >=2.4
    - scikit-build-core >=0.11
  # conda-forge has no Pyrodigal or PyOpal, which FASTA needs, and no OR-Tools for NumPy 2.
  run:
    - python >=3.12
    - biopython >=1.85
    - charset-normalizer >=3.5.2
    - highspy >=1.11
    - jinja2 >=3.1
    - lazy-loader >=0.4
    - matplotlib-base >=3.8.4
    - networkx >=3.2
    - numpy >=2.0.2
    - pyscipopt >=6.2.1
    - rapidfuzz >=3.9
    - rich >=13.8
    - scip 10.0.*  # PySCIPOpt 6.2.1 admits 10.1, and then cannot load it
    - scipy >=1.13
    - typer >=0.27.3,<0.29
    - xopen >=2.1

tests:
  - script: python tests/installed.py --conda
    files:
      source:
        - examples/
        - tests/installed.py

about:
  summary: Exact DCJ-indel distances and medians of genomes with duplicated, gained and lost genes
  license: MIT
  license_file: LICENSE
