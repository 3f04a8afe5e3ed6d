"""Heights and depths that are measured plumb, of places that are fixed in a ship that heels and trims."""

from sympy import atan, cos, evaluate, sin

from keelsolve.formulas import quantities as q
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_x, _y, _z = (symbol(f"point_{axis}", axis, "m", axis=None if axis == "z" else axis) for axis in "xyz")
_draft = symbol("point_draft", "Tx", "m", "T_x")
_height = symbol("point_height", "h", "m")
_pitch = symbol("pitch", "ψ", "deg", r"\psi")
_deeper = symbol("deeper_draft", "Td", "m", r"T_\mathrm{d}")

with evaluate(False):
    DRAFT_AT_POINT = Relation("draft_at_point", _draft, q.draft_midship - q.trim * _x / q.lpp)
    FLAT_BOTTOM = Relation("flat_bottom", q.draft_max, _deeper * cos(q.list_) + q.breadth / 2 * sin(q.list_))
    # By whether she heels.
    PITCH = {
        False: Relation("pitch", _pitch, atan(q.trim / q.lpp)),
        True: Relation("pitch", _pitch, atan(q.trim * cos(q.list_) / q.lpp)),
    }
    _above = _z - _draft, (_z - _draft) * cos(q.list_) - _y * sin(q.list_)
    _below = _draft - _z, (_draft - _z) * cos(q.list_) + _y * sin(q.list_)
    # By whether she heels, and whether her pitch is allowed for.
    HEIGHT, DEPTH = (
        {
            (heeled, pitched): Relation("plumb", subject, forms[heeled] * cos(_pitch) if pitched else forms[heeled])
            for heeled in (False, True)
            for pitched in (False, True)
        }
        for subject, forms in ((_height, _above), (q.draft_max, _below))
    )
