"""Write the median's example program again: `python -m models.median`."""

from pathlib import Path

from dcjilp import Model, parse_genome
from dcjilp.distances.formulations.files import lp_lines
from dcjilp.medians.instance import Star
from dcjilp.medians.orthologs import first_fates
from dcjilp.medians.program import median_program
from dcjilp.medians.seed import to_mates

EXAMPLE = "1 -2 3 4 )", "1 3 -4 2 )", "1 -4 -2 -3 )"
TARGET = Path(__file__).with_name("median.lp")


def example() -> str:
    genomes = [parse_genome(genes) for genes in EXAMPLE]
    star = Star(genomes, genomes[0].content(), Model.MATCHING)
    paired = star.solution(to_mates(star.extremities, []), first_fates(star, {}))
    program, _ = median_program(star.problem.open_links(paired, []))
    lines = lp_lines(program, [f"The median of {', '.join(EXAMPLE)}"])
    return "".join(f"{line}\n" for line in lines).replace("distance:", "minus_cycles:")


if __name__ == "__main__":
    TARGET.write_text(example())
