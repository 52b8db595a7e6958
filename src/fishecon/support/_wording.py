"""Numbers as a report words them."""

_SCALES = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


def figure(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e15 else f"{value:.3g}"


def rounded(value: float) -> str:
    """To three figures, with millions and more in words."""
    value = float(f"{value:.3g}")
    for size, name in _SCALES:
        if size <= abs(value) < 1000 * size:
            return f"{rounded(value / size)} {name}"
    text = f"{value:#.3g}" if 1e-4 <= abs(value) < 100 else figure(value + 0.0)
    return text.replace("-", "−", value < 0).replace("inf", "∞")


def chance(share: float) -> str:
    if not 0.0005 <= share < 0.995:  # a few thousand draws cannot show a certainty
        return "under 0.1%" if share < 0.5 else "over 99%"
    return f"{share:.1%}" if share < 0.1 else f"{share:.0%}"
