"""SVG elements as text. Every string is escaped here, and all styling is by class, so no page needs inline styles."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from html import escape
from itertools import chain

Point = tuple[float, float]

# Narrow enough that the lettering can still be read on a phone.
WIDTH = 460
# For three abreast on a printed page.
NARROW = 320
LINE = 16
_LETTER = 6.9


@dataclass(frozen=True, slots=True)
class Figure:
    title: str
    caption: str
    svg: str


def figure(title: str, caption: str, height: float, parts: Iterable[str], width: int = WIDTH) -> Figure:
    head = f'<svg viewBox="0 0 {width} {height:.0f}" role="img" aria-label="{escape(title)}">'
    return Figure(title, caption, f"{head}{''.join(parts)}</svg>")


def path(points: Iterable[Point], style: str, *, closed: bool = False) -> str:
    numbers = tuple(chain.from_iterable(points))
    steps = ("%.1f,%.1f " * (len(numbers) // 2) % numbers)[:-1]
    return f'<{"polygon" if closed else "polyline"} class="{style}" points="{steps}"/>'


def line(a: Point, b: Point, style: str) -> str:
    return f'<line class="{style}" x1="{a[0]:.1f}" y1="{a[1]:.1f}" x2="{b[0]:.1f}" y2="{b[1]:.1f}"/>'


def box(x: float, y: float, width: float, height: float, style: str) -> str:
    return f'<rect class="{style}" x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{max(height, 0):.1f}"/>'


def pill(at: Point, width: float, height: float, style: str) -> str:
    corner = f'x="{at[0] - width / 2:.1f}" y="{at[1] - height / 2:.1f}"'
    return f'<rect class="{style}" {corner} width="{width:.1f}" height="{height:.1f}" rx="{height / 2:.1f}"/>'


def dot(at: Point, style: str, radius: float = 3.5) -> str:
    return f'<circle class="{style}" cx="{at[0]:.1f}" cy="{at[1]:.1f}" r="{radius}"/>'


def text(x: float, y: float, words: str, style: str = "") -> str:
    """`y` is the middle of the line. The styles `mid` and `end` anchor it."""
    return f'<text class="{style}" x="{x:.1f}" y="{y + 4.3:.1f}">{escape(words)}</text>'


def arrow(tail: Point, tip: Point, style: str = "") -> str:
    along = complex(tip[0] - tail[0], tip[1] - tail[1])
    along /= abs(along) or 1
    barbs = [complex(*tip) - along * complex(8, side * 3.5) for side in (-1, 1)]
    neck = complex(*tip) - 6 * along
    head = path([tip, *((barb.real, barb.imag) for barb in barbs)], f"arrowhead {style}", closed=True)
    return line(tail, (neck.real, neck.imag), f"arrow {style}") + head


def width_of(words: str) -> float:
    return _LETTER * len(words)


def spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Places for labels, in the order given: near those wanted, at least `gap` apart, and between `low` and `high`."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    places = list(wanted)
    for index in order:
        places[index] = max(places[index], low)
        low = places[index] + gap
    for index in reversed(order):
        places[index] = min(places[index], high)
        high = places[index] - gap
    return places


def legend(entries: Sequence[tuple[str, str]], top: float, room: int = WIDTH) -> tuple[list[str], float]:
    """Rows of (style, words) across the figure, and the height at which they end."""
    parts = []
    x, y = 8.0, top + LINE / 2
    for style, words in entries:
        width = 24 + width_of(words) + 12
        if x > 8 and x + width > room + 12:
            x, y = 8.0, y + LINE + 2
        if style.startswith("area"):
            parts.append(box(x, y - 5, 18, 10, style))
        elif style.startswith("point"):
            parts.append(dot((x + 9, y), style))
        else:
            parts.append(line((x, y), (x + 18, y), style))
        parts.append(text(x + 24, y, words))
        x += width
    return parts, y + LINE if entries else top
