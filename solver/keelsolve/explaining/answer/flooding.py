"""What must be known of a holed ship before she is reported."""

from collections.abc import Iterable

from keelsolve.physics.quantities import Quantities
from keelsolve.solving.question.paths import require_data


def require_lie_known(conditions: Iterable[Quantities]) -> None:
    """With no KG she was held upright, and her drafts are wrong if she would not stay so."""
    for quantities in conditions:
        if quantities.loading.flooded and not quantities.has("kg") and not quantities.breach():
            require_data(quantities["list"], "Flooded she lists, and the angle", "/changes")
