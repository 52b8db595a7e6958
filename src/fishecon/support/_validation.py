"""Load config files, and turn a schema violation into one clear message."""

import difflib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, get_args

import yaml
from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from fishecon.support._errors import InputError

Model = TypeVar("Model", bound=BaseModel)
Place = Sequence[int | str]


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, where PyYAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    problem = f"the key {key.value} appears twice"
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def load_yaml(path: Path) -> dict[str, Any]:
    """A config file's mapping. An empty file is an empty mapping."""
    try:
        content = yaml.load(path.read_bytes(), _Loader)
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}).") from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"{path}{line}: not valid YAML: {error.problem}.") from None
    except yaml.YAMLError:
        raise InputError(f"{path}: not UTF-8 text. Save it as UTF-8.") from None
    if not isinstance(content, dict | None):
        raise InputError(f"{path}: expected lines of `key: value`, as in config.yaml.")
    return content or {}


def merge(base: Mapping[str, Any], overlay: Mapping[str, Any]) -> dict[str, Any]:
    """Merge as Snakemake does: mappings key by key, and everything else whole."""
    merged = dict(base)
    for key, value in overlay.items():
        nested = isinstance(value, Mapping) and isinstance(merged.get(key), Mapping)
        merged[key] = merge(merged[key], value) if nested else value
    return merged


def validate(
    schema: type[Model], values: Mapping[str, Any], sources: Mapping[str, Mapping[str, Any]]
) -> Model:
    """Check ``values``, which were merged from the named ``sources`` in order."""
    try:
        return schema.model_validate(values)
    except ValidationError as failure:
        # A misspelt key also makes the real one missing; the misspelling is the useful message.
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
    holders = [
        name for name, content in sources.items() if content and _holds(content, error["loc"])
    ]
    source = holders[-1] if holders else next(iter(sources))
    raise InputError(f"{source}: {_describe(schema, error)}")


def _holds(content: Any, place: Place) -> bool:
    if not place or not isinstance(content, Mapping):
        return True
    by_name = {str(key): value for key, value in content.items()}
    return str(place[0]) in by_name and _holds(by_name[str(place[0])], place[1:])


def _keys_at(annotation: Any, place: Place) -> list[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        return _keys_at(fields[str(place[0])].annotation, place[1:]) if place else list(fields)
    is_container = getattr(annotation, "__origin__", None) in (dict, list)
    inner = place[1:] if is_container else place
    return [key for argument in get_args(annotation) for key in _keys_at(argument, inner)]


def _describe(schema: type[BaseModel], error: ErrorDetails) -> str:
    place = ".".join(map(str, error["loc"]))
    if error["type"] == "extra_forbidden":
        known = _keys_at(schema, error["loc"][:-1])
        close = difflib.get_close_matches(str(error["loc"][-1]), known, n=1)
        hint = f"Did you mean {close[0]}?" if close else f"The keys here are {', '.join(known)}."
        return f"unknown key {place}. {hint}"
    if error["type"] == "missing":
        return f"{place} is missing."
    cause = error["msg"].removeprefix("Value error, ").replace("Input should", "It must")
    if error["type"] == "model_type":
        cause = "It must be a section of `key: value` lines"
    if error["type"] == "value_error" and isinstance(error["input"], Mapping):
        return f"in {place}, {cause}." if place else f"{cause}."
    if error["loc"][-1:] == ("[key]",):
        return f"{'.'.join(map(str, error['loc'][:-2]))} has the name {error['input']!r}. {cause}."
    bound = error.get("ctx", {}).get("lt") or error.get("ctx", {}).get("le") or 0
    with suppress(ValueError, TypeError):
        if (
            bound <= 5
            and 2 <= (percent := float(error["input"])) < 100 * bound
            and percent % 1 in (0, 0.5)
        ):
            cause += f". For {percent:g}%, write {percent / 100:g}" * ("year" not in place)
    return f"{place} is {error['input']!r}. {cause}."
