"""Everything that a program may rely on, as plain data. Run it to record a release."""

import dataclasses
import inspect
import json
import sys
from pathlib import Path

import yaml

import fishecon
from fishecon.app._server import create_app
from fishecon.assessment._options import Settings
from fishecon.cli._main import main


def _arguments(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception, which takes anything
        return []
    return [[p.name, p.kind.name, p.default is p.empty] for p in parameters if p.name != "self"]


def _callables():
    for name in fishecon.__all__:
        value = getattr(fishecon, name)
        yield name, _arguments(value)
        if inspect.isclass(value) and not issubclass(value, Exception):
            fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
            for member in {*dir(value), *(field.name for field in fields)}:
                if not member.startswith("_"):
                    method = getattr(value, member, None)
                    yield f"{name}.{member}", _arguments(method) if callable(method) else []


def _flags(command, path):
    for parameter in command.params:
        for flag in parameter.opts:
            yield f"{path} {flag}"
            yield from (f"{path} {flag} {c}" for c in getattr(parameter.type, "choices", ()))
    for name, inner in getattr(command, "commands", {}).items():
        yield from _flags(inner, f"{path} {name}")


def _keys(values, path=""):
    for key, value in values.items():
        yield from _keys(value, f"{path}{key}.") if isinstance(value, dict) else [f"{path}{key}"]


def surface(root):
    """Each kind, name, and its arguments or columns."""
    yield from (("callable", *entry) for entry in sorted(_callables()))
    yield from (("flag", flag, []) for flag in sorted(_flags(main, "fishecon")))
    config = yaml.safe_load((root / "config.yaml").read_bytes())
    yield from (("key", key, []) for key in sorted(_keys(config)))
    yield from (("keyword", name, []) for name in sorted(Settings.model_fields))
    routes = create_app(root).url_map.iter_rules()
    yield from (("route", rule.rule, sorted(rule.methods)) for rule in routes)
    for path in sorted((root / "results").rglob("*.csv")):
        header = path.read_text("utf-8").partition("\n")[0]
        yield "table", path.relative_to(root).as_posix(), header.split(",")


if __name__ == "__main__":
    print("\n".join(map(json.dumps, surface(Path(sys.argv[1])))))
