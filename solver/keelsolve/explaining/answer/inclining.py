"""What an inclining test found, as a solution gives it."""

from keelsolve.physics.inclining import FIT
from keelsolve.physics.quantities import Quantities
from keelsolve.problem.axes import AxisTransform
from keelsolve.problem.condition import IncliningPoint, IncliningResult

_DIGITS = 9


def inclining_result(quantities: Quantities, axes: AxisTransform) -> IncliningResult:
    fit, gm = FIT(quantities), quantities["gm"]
    error = fit.standard_error(gm)

    def out(to_port: float) -> float:
        return round(axes.y_sign * to_port, _DIGITS) + 0.0

    return IncliningResult(
        gm=round(gm, _DIGITS),
        slope=float(f"{fit.slope:.{_DIGITS}g}"),
        intercept=out(fit.intercept),
        points=[IncliningPoint(one.pendulum, out(one.moment), out(one.tangent)) for one in fit.swings],
        standard_error=None if error is None else round(error, _DIGITS),
    )
