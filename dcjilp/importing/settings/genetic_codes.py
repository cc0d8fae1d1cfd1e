"""The genetic codes that genes can be called in, by their numbers at NCBI."""

from dcjilp.common import arguments

# Bacteria, archaea and plastids. It has the amino acids of the standard code too.
STANDARD = 11
# TGA is tryptophan in Mycoplasma, and TAG is glutamine in some phages of the gut.
MYCOPLASMA, AMBER = 4, 15
CODES = (*range(1, 7), *range(9, 17), *range(21, 27), 29, 30, 32, 33)
_WITHOUT_TAA = {6: "TGA", 14: "TAG", 29: "TGA", 30: "TGA", 33: "TAG"}


def checked_code(name: str, value: object) -> int:
    if (code := arguments.integer(name, value)) not in CODES:
        wanted = "one of NCBI's genetic codes 1-6, 9-16, 21-26, 29, 30, 32 and 33"
        raise arguments.refusal(name, value, wanted)
    return code


def stop_codon(code: int) -> str:
    """One of the code's stops. It is the same for all the codes that are tried unasked."""
    return _WITHOUT_TAA.get(code, "TAA")
