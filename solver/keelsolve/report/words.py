"""Sentences and numbers as a report prints them."""

from collections.abc import Sequence

from keelsolve.explaining.working.writing.notation import Notation
from keelsolve.explaining.working.writing.numerals import with_unit
from keelsolve.explaining.working.writing.peaks import Places
from keelsolve.formulas.frames import Frames
from keelsolve.language import Language
from keelsolve.language.imperial import Converted, Units, counterpart
from keelsolve.problem.axes import AxisTransform
from keelsolve.problem.version import version


def fixed(value: float, decimals: int) -> str:
    return f"{value:z.{decimals}f}".replace("-", "−")


def angle(value: float) -> str:
    return f"{fixed(value, 1 if abs(value) >= 10 else 2)}°"


class ReportWords(Notation):
    """Numbers are given to it metric, and those that have a direction are already in the axes of `axes`."""

    def __init__(
        self, language: Language, axes: AxisTransform, frames: Frames | None = None, units: Units = "metric"
    ) -> None:
        super().__init__(language, units, axes)
        self.frames = frames

    @property
    def places(self) -> Places:
        return Places(self, self.axes, self.frames)

    def get(self, key: str, otherwise: str) -> str:
        return self.sentences.get(key, otherwise)

    def fixed(self, value: float, unit: str, decimals: int) -> str:
        """`decimals` are those of the metric unit."""
        if not self.imperial:
            return fixed(value, decimals)
        return Converted(fixed(self.shown(value, unit), max(decimals + counterpart(unit).decimals, 0)))

    def column(self, values: Sequence[float | None], unit: str, decimals: int) -> list[str]:
        """Each as `fixed` gives it, and blank where there is none."""
        if self.imperial:
            return ["" if value is None else self.fixed(value, unit, decimals) for value in values]
        form = f"z.{decimals}f"
        return ["" if value is None else format(value, form).replace("-", "−") for value in values]

    def measure(self, value: float, unit: str, decimals: int) -> str:
        return with_unit(self.fixed(value, unit, decimals), self.unit(unit))

    def length(self, value: float) -> str:
        return self.measure(value, "m", 3)

    def side(self, value: float) -> str:
        return self("page.to_port" if value * self.axes.y_sign > 0 else "page.to_starboard")

    def end(self, trim: float) -> str:
        return self("page.by_stern" if trim * self.axes.trim_sign > 0 else "page.by_head")

    def trim(self, trim: float) -> str:
        return f"{self.length(abs(trim))} {self.end(trim)}" if round(trim, 3) else self("page.even_keel")


def footer(words: ReportWords) -> str:
    return words("page.footer", version=version())
