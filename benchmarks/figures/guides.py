"""Run the guides' examples on the public data, compare what they print, and redraw their pictures.

python -m benchmarks.figures.guides DATA [PAGE...]
"""

import gzip
import os
import re
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

DOCS = Path(__file__).resolve().parents[2] / "docs"
WIDTH = 1800  # pixels: twice the width of a page's text
# For each page: the data's files, and the name that the page gives them, if not their own.
INPUTS = {
    "organelles": {"plastomes/geraniales/*.gz": "geraniales.gb"},
    "plasmids": {"typing/fasta/*.gz": ""},
    "bacteria": {"drafts/saureus/[A-Z]*.gz": ""},
    "animals-and-plants": {"backbones/lepidoptera/*.gz": "", "backbones/apes/*.gz": "apes.tsv"},
    "plants": {"polyploids/eudicots/genomes.unimog": "eudicots.unimog"},
}
# ntSynt names a genome after its file, which starts with the accession.
APES = {
    "GCA_000001405": "Human",
    "GCA_021498465": "Gibbon",
    "GCF_002880755": "Chimpanzee",
    "GCF_008122165": "Gorilla",
    "GCF_013052645": "Bonobo",
    "GCF_028885625": "Orangutan",
}


def unpack(data: Path, page: str, folder: Path) -> None:
    for pattern, name in INPUTS[page].items():
        for source in sorted(data.glob(pattern)):
            with (gzip.open if source.suffix == ".gz" else open)(source, "rb") as file:
                text = file.read().decode()
            if name == "apes.tsv":
                text = re.sub(r"(GC[AF]_\d+)\S+", lambda found: APES[found[1]], text)
            with (folder / (name or source.stem)).open("a", encoding="utf-8") as target:
                target.write(text)


def run_examples(page: str, folder: Path) -> bool:
    """Whether every command printed what the page shows, where `...` stands for any text."""
    text = (DOCS / "guides" / f"{page}.md").read_text("utf-8").replace("\\\n", "")
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    agree = True
    for command, shown in re.findall(r"(?ms)^\$ (.*?)\n(.*?)(?=^\$ |^```)", text):
        # A page may show a refusal.
        printed = subprocess.check_output(
            f"{command} 2>&1 || test $? = 2", shell=True, cwd=folder, env=environment, text=True
        )
        shown, printed = (re.sub(r"\d+\.\d+ s\b", "TIME", t.strip()) for t in (shown, printed))
        if not re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.DOTALL):
            print(f"{page}.md differs from:\n$ {command}\n{printed}")
            agree = False
    return agree


def shrink(source: Path, target: Path) -> None:
    image = Image.open(source).convert("RGB")
    image.thumbnail((WIDTH, image.height), Image.Resampling.LANCZOS)
    image.quantize(method=Image.Quantize.FASTOCTREE).save(target, optimize=True)


def main(data: str, *pages: str) -> int:
    agree = True
    for page in pages or INPUTS:
        with TemporaryDirectory() as name:
            unpack(Path(data), page, Path(name))
            agree &= run_examples(page, Path(name))
            for picture in Path(name).glob("*.png"):
                shrink(picture, DOCS / "images" / picture.name)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
