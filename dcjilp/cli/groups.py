"""--help with its options in groups, which Typer offers only in Rich's boxes."""

from typing import TYPE_CHECKING, Any

from typer.core import TyperCommand

from dcjilp.cli.options import GROUPS

if TYPE_CHECKING:
    from typer._click import Context, HelpFormatter


class GroupedCommand(TyperCommand):
    def __init__(self, *arguments: Any, **details: Any) -> None:  # noqa: ANN401
        super().__init__(*arguments, **details)
        # Typer 0.27, which conda-forge has, spells `--out OUT` as `--OUT OUT`.
        for parameter in self.params:
            parameter.opts = [o.lower() if o.startswith("--") else o for o in parameter.opts]

    def format_options(self, ctx: "Context", formatter: "HelpFormatter") -> None:
        rows: dict[str, list[tuple[str, str]]] = {g: [] for g in ("Arguments", "Options", *GROUPS)}
        for parameter in self.get_params(ctx):
            if row := parameter.get_help_record(ctx):
                plain = "Arguments" if parameter.param_type_name == "argument" else "Options"
                rows[getattr(parameter, "rich_help_panel", None) or plain].append(row)
        for group, lines in rows.items():
            if lines:
                with formatter.section(group):
                    formatter.write_dl(lines)
