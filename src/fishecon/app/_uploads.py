"""The copies of a user's files, in the app's own folder."""

import re
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, replace
from io import BytesIO
from pathlib import Path
from typing import IO, Any

from fishecon.assessment._examples import example_settings
from fishecon.support._errors import InputError
from fishecon.tables._sheets import MOST_MEGABYTES

MOST_FILES = 20
_UNSAFE = re.compile(r'[<>:"|?*\x00-\x1f\x7f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)  # on Windows


@dataclass(frozen=True)
class Upload:
    key: str
    files: list[Path]
    settings: dict[str, Any]  # those that an example comes with

    def plain(self, message: str) -> str:
        """With the files' names, and not their places here."""
        for file in self.files:
            message = message.replace(str(file), file.name)
        return message


def _safe_name(given: str) -> str:
    """As near the user's as can be, since the reader takes hints and the stock's name from it."""
    name = _UNSAFE.sub("_", re.split(r"[/\\]", given)[-1]).strip(". ")[-60:] or "data"
    return f"_{name}" if _DEVICE.match(name) else name


def store(folder: Path, files: Sequence[tuple[str, IO[bytes]]]) -> Upload:
    if not 0 < len(files) <= MOST_FILES:
        raise InputError(f"Choose from one to {MOST_FILES} files.")
    contents: dict[str, bytes] = {}
    for given, stream in files:
        name, content = _safe_name(given), stream.read(MOST_MEGABYTES * 10**6 + 1)
        if len(content) > MOST_MEGABYTES * 10**6:
            raise InputError(f"{name}: is larger than the limit of {MOST_MEGABYTES} MB. Split it.")
        if name.casefold() in map(str.casefold, contents):
            raise InputError(f"{name}: two files have this name. Rename one.")
        contents[name] = content
    key = secrets.token_hex(16)
    (folder / key).mkdir()
    for name, content in contents.items():
        (folder / key / name).write_bytes(content)
    return Upload(key, [folder / key / name for name in contents], {})


def of_example(folder: Path, name: str) -> Upload:
    settings = example_settings(name)
    files = [(file, BytesIO(Path(file).read_bytes())) for file in settings.pop("file")]
    return replace(store(folder, files), settings=settings)
