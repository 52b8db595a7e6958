"""A text file, whether its cells are delimited or aligned."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path

from fishecon.support._errors import InputError
from fishecon.tables._cells import read_year
from fishecon.tables._encodings import split
from fishecon.tables._sheets import Line, Sheet, filled_rows

_DELIMITERS = "\t;,| "
_TOKEN, _PHRASE = re.compile(r"\S+"), re.compile(r"\S+(?: \S+)*")


def read_text(path: Path, text: str, assumed: bool) -> list[Sheet]:
    """``assumed`` is whether the text's encoding was."""
    notes = [
        f"{path.name} is not UTF-8, and was read as Windows-1252. If names look wrong, use "
        "--encoding."
    ] * assumed
    delimiter = _delimiter(text)
    widths = tuple((n, len(cells)) for n, cells in islice(split(path, text, delimiter), 250))
    lines = ((n, list(cells)) for n, cells in split(path, text, delimiter))
    rows, problem = filled_rows(str(path), lines)  # type: ignore[arg-type]
    if problem:
        raise InputError(problem)
    if delimiter == " " and '"' not in text:
        rows = _aligned(path, re.split(r"\r\n?|\n", text), rows, notes)
    return [Sheet(str(path), path.name, path.stem, rows, delimiter, tuple(notes), widths=widths)]


def _delimiter(text: str) -> str:
    sample = [line[:2000].replace('"', "") for line in text[:100_000].splitlines()[:300]]

    def years_isolated(delimiter: str) -> tuple[bool, int]:
        """Whether it parts words as in a header, and in how many lines it sets off a year."""
        lines = [cells for line in sample if len(cells := line.split(delimiter)) > 1]
        words = any(sum(bool(re.search(r"[^\W\d]", c)) for c in cells) > 1 for cells in lines)
        years = [sum(read_year(cell.strip()) is not None for cell in cells[:9]) for cells in lines]
        across = any(
            sum(bool(re.fullmatch(r" *(19|20)\d\d *", c)) for c in cells) > 5 for cells in lines
        )
        return words or across, sum(map(bool, years))

    scores = {delimiter: years_isolated(delimiter) for delimiter in _DELIMITERS}
    words, most = max(scores.values())
    # Commas and spaces also occur inside cells, so an earlier delimiter wins any near tie.
    return next(d for d, score in scores.items() if score >= (words, 0.7 * most))


def _aligned(path: Path, lines: list[str], rows: list[Line], notes: list[str]) -> list[Line]:
    """Spaces cannot show a blank cell or a header of two words, but position can."""
    dated = [
        i for i, (_, cells) in enumerate(rows) if any((read_year(c) or 0) >= 1000 for c in cells)
    ]
    first = next((i for i, following in pairwise(dated) if following == i + 1), 0)
    if not first:
        return rows
    top, data = first - 1, [i for i in dated if i >= first]
    widths = {len(rows[i][1]) for i in data}
    if widths <= {len(rows[top][1])} or widths == {len(rows[top][1]) + 1}:
        return rows
    texts = {i: lines[rows[i][0] - 1].expandtabs() for i in (top, *data)}
    for pattern in (_PHRASE, _TOKEN):
        names = list(pattern.finditer(texts[top]))
        cells = {i: list(_under(names, texts[i])) for i in data}
        if len(names) == max(widths) and len(widths) == 1:
            cells = {i: list(enumerate(texts[i].split())) for i in data}
        if all(
            len(dict(found)) == len(found) and -1 not in dict(found) for found in cells.values()
        ):
            placed = {i: [dict(cells[i]).get(n, "") for n in range(len(names))] for i in data}
            placed[top] = [name[0] for name in names]
            return filled_rows("", ((n, [*placed.get(i, c)]) for i, (n, c) in enumerate(rows)))[0]
    if max(widths) < len(rows[top][1]):
        raise InputError(
            f"{path}, row {rows[top][0]}: has {len(rows[top][1])} words over {max(widths)} "
            "columns. Join each name's words with _, or separate the cells with commas."
        )
    short = next((rows[i][0] for i in data if len(rows[i][1]) < len(rows[top][1])), None)
    if short:
        notes.append(f"{path.name}: row {short} is short, and its last cells are taken as blank.")
    return rows


def _under(names: list[re.Match[str]], line: str) -> Iterator[tuple[int, str]]:
    """Each cell of a line, with the one name that it lies under, or else -1."""
    for cell in _TOKEN.finditer(line):
        above = [
            n
            for n, name in enumerate(names)
            if name.start() < cell.end() and cell.start() < name.end()
        ]
        yield (above[0] if len(above) == 1 else -1), cell[0]
