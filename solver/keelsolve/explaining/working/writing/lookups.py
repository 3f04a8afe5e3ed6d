"""Linear interpolation, written out: the rows of a table, the fraction f of the way between them, and each value."""

from collections.abc import Mapping, Sequence
from operator import mul

from keelsolve.explaining.working.writing.numerals import figure, number
from keelsolve.explaining.working.writing.writer import Writer, chain
from keelsolve.formulas.printing import PRODUCT, SUM, Piece
from keelsolve.formulas.quantities import SYMBOLS
from keelsolve.formulas.scalars.ratio import Ratio
from keelsolve.formulas.scalars.scalar import Scalar
from keelsolve.language.imperial import renamed
from keelsolve.physics.hulls.lookup import Between, Lookup, Place
from keelsolve.problem.solution import StepTable

# By its heading: what a column's numbers are of, and those.
Columns = Mapping[str, tuple[str, Sequence[float]]]

_ON_A_ROW = 1e-9
_FRACTIONS = Piece("f₁", "f_1"), Piece("f₂", "f_2")


def is_inside(share: Scalar) -> bool:
    return type(share) is Ratio or _ON_A_ROW < share < 1 - _ON_A_ROW


def two_rows(place: Place) -> Between | None:
    """Those that she lies between, unless she is on a row or between two trims."""
    rows = place.parts[0][0]
    return rows if len(place.parts) == 1 and is_inside(rows.share) else None


def less(writer: Writer, one: Scalar, other: Scalar, of: str) -> Piece:
    left, right = writer.number(one, of), writer.number(other, of).held(PRODUCT)
    return Piece(f"{left.text} − {right.text}", f"{left.latex} - {right.latex}")


def fraction(writer: Writer, at: Scalar, low: float, high: float, of: str) -> Piece:
    """(x − x₁) / (x₂ − x₁)."""
    part, whole = less(writer, at, low, of), less(writer, high, low, of)
    return Piece(f"({part.text}) / ({whole.text})", rf"\frac{{{part.latex}}}{{{whole.latex}}}", PRODUCT)


def straight(writer: Writer, low: float, high: float, share: Piece, of: str) -> Piece:
    """y₁ + f × (y₂ − y₁)."""
    start, rise, share = writer.number(low, of), less(writer, high, low, of), share.held(PRODUCT)
    return Piece(
        f"{start.text} + {share.text} × ({rise.text})",
        rf"{start.latex} + {share.latex} \times \left({rise.latex}\right)",
        SUM,
    )


def interpolated(writer: Writer, place: Place, column: Sequence[float], of: str) -> list[Piece]:
    """The link that gives a column's value, if she lies between two rows."""
    if (rows := two_rows(place)) is None:
        return []
    return [straight(writer, column[rows.low], column[rows.high], writer.number(rows.share, ""), of)]


def named(writer: Writer, table: Lookup) -> str:
    """A table with no file of its own is labelled by its key, which is no word of a sentence."""
    words = writer.words
    usual = table.label != "other" and words.sentences.get(f"table_name.{table.label}")
    return usual or words("table_name.other", label=table.label)


def label(writer: Writer, name: str) -> str:
    """A column's heading."""
    text = renamed(SYMBOLS[name].label) if writer.words.imperial else SYMBOLS[name].label
    return f"{text} (°)" if SYMBOLS[name].unit == "deg" else writer.words.heading(text, name)


def heading(writer: Writer, name: str, table: Lookup) -> str:
    return label(writer, "draft_midship" if name == "draft" and table.trims else name)


def columns_of(writer: Writer, table: Lookup, names: Sequence[str]) -> Columns:
    return {heading(writer, name, table): (name, table.columns[name]) for name in names}


def fractions(writer: Writer, place: Place, key: float, keys: Sequence[float], of: str) -> list[Piece]:
    """How far she is from one row to the next; and between two trims, from one to the other."""
    parts, lines = place.parts, []
    for (rows, _), name in zip(parts, _FRACTIONS if len(parts) > 1 else [Piece("f", "f")], strict=True):
        if is_inside(rows.share):
            lines.append(chain(name, fraction(writer, key, keys[rows.low], keys[rows.high], of), number(rows.share)))
    if len(parts) > 1:
        low, high = (place.table.columns["trim"][rows.low] for rows, _ in parts)
        lines.append(chain(Piece("g", "g"), fraction(writer, place.trim, low, high, "trim"), number(parts[1][1])))
    return lines


def _shares(place: Place) -> list[tuple[int, float, str]]:
    """Each row that has a say, with its share and how that is worked."""
    shares, across = [], figure(place.parts[-1][1])
    for block, (rows, weight) in enumerate(place.parts):
        of_trim = [] if len(place.parts) == 1 else [across if block else f"(1 − {across})"]
        if not is_inside(rows.share):
            shares.append((rows.high if rows.share > 0.5 else rows.low, weight, of_trim))
            continue
        along = figure(rows.share)
        shares.append((rows.low, weight * (1 - rows.share), [f"(1 − {along})", *of_trim]))
        shares.append((rows.high, weight * rows.share, [along, *of_trim]))
    return [
        (row, share, " × ".join(factors) if len(factors) > 1 else "".join(factors).strip("()"))
        for row, share, factors in shares
    ]


def rows_of(writer: Writer, place: Place, columns: Columns, summed: bool = False) -> StepTable:
    """The rows that have a say. Where they are `summed`, as between two trims, each has its share."""
    table, words = place.table, writer.words
    if table.trims:
        columns = {**columns_of(writer, table, ["trim"]), **columns}

    def cells(row: int) -> list[str]:
        return [writer.cell(float(column[row]), of) for of, column in columns.values()]

    if (between := two_rows(place)) and not summed:
        rows = [[str(table.row_numbers[row]), *cells(row)] for row in between[:2]]
        return StepTable([words("booklet.row"), *columns], rows)
    if len(shares := _shares(place)) == 1:
        row = shares[0][0]
        return StepTable([words("booklet.row"), *columns], [[str(table.row_numbers[row]), *cells(row)]])
    rows = [
        [str(table.row_numbers[row]), worked if worked == figure(share) else f"{worked} = {figure(share)}", *cells(row)]
        for row, share, worked in shares
    ]
    weights = [share for _, share, _ in shares]
    sums = [
        writer.cell(float(sum(map(mul, weights, [column[row] for row, _, _ in shares]))), of)
        for of, column in columns.values()
    ]
    rows.append([words("booklet.interpolated"), "1", *sums])
    return StepTable([words("booklet.row"), words("booklet.weight"), *columns], rows, True)
