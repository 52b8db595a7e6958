"""Typeset a PDF with Typst, from a template and the files that it reads."""

import json
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import typst


def typeset(
    templates: Path,
    main: str,
    files: Mapping[str, Path | bytes],
    facts: Mapping[str, Any],
    system_fonts: bool = False,
) -> bytes:
    """The PDF of ``templates / main``, which finds ``files`` by name and ``facts`` as JSON.

    Users' text reaches a template only as data, so it is never read as markup. Without
    ``system_fonts``, the PDF is the same on every machine.
    """
    with tempfile.TemporaryDirectory(prefix="fishecon-") as folder:
        root = Path(folder)
        shutil.copytree(templates, root / "report")
        for name, source in {**files, "facts.json": json.dumps(facts).encode()}.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_bytes(source if isinstance(source, bytes) else source.read_bytes())
        pdf = typst.compile(root / "report" / main, root=root, ignore_system_fonts=not system_fonts)
    assert isinstance(pdf, bytes)
    return pdf
