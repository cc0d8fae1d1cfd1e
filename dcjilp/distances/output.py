"""Names that scenarios and reports import from here."""

from dcjilp.distances.relabelling import mapping_rows
from dcjilp.distances.result import as_json, describe_model, summary_rows, verdict

__all__ = ["as_json", "describe_model", "mapping_rows", "summary_rows", "verdict"]
