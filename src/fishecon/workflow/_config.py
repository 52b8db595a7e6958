"""The schema of ``config.yaml``: the five studies, and the user's own fisheries and fleets."""

import re
import sys
from typing import Self

from pydantic import model_validator

from fishecon.assessment._options import Settings
from fishecon.fleets._options import FleetSettings
from fishecon.studies._config import Studies


class Config(Studies):
    fisheries: dict[str, Settings]
    fleets: dict[str, FleetSettings]
    later: str | None = None  # a folder of the data since the papers

    @model_validator(mode="after")
    def _names_are_folders(self) -> Self:
        for section in ("fisheries", "fleets"):
            _check_keys(section, list(getattr(self, section)))
        return self


def _check_keys(section: str, keys: list[str]) -> None:
    for name in keys:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,60}", name):
            raise ValueError(
                f"the key {name!r} under {section} names a folder, so it may hold only letters, "
                "digits, - and _"
                + ". Give the fishery's full name as `name`"
                * (section == "fisheries")
            )
    folders = [name.upper() for name in keys]
    for name in folders if sys.platform == "win32" else ():
        if re.fullmatch(r"CON|PRN|AUX|NUL|(COM|LPT)\d", name) or folders.count(name) > 1:
            raise ValueError(
                f"the key {name} under {section} names a folder, and Windows reserves that "
                "name or cannot tell it from another. Rename it"
            )
