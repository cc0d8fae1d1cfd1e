"""Filling a template that extends page.html."""

from importlib.resources import files

from jinja2 import Environment, FunctionLoader, StrictUndefined

from dcjilp._version import __version__
from dcjilp.formats.output import atomic_text
from dcjilp.formats.text import Source


def write_page(target: Source, template: str, **values: object) -> None:
    environment = Environment(
        loader=FunctionLoader(
            lambda name: (files(__package__) / "templates" / name).read_text("utf-8")
        ),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    with atomic_text(target) as file:
        file.writelines(environment.get_template(template).generate(values, version=__version__))
