"""Put a plan's runs in order, and split them where `during` demands it."""

import math
import time
from collections.abc import Iterator

from keelsolve.algebra.missing import known
from keelsolve.hulls.heel import NO_LEVER
from keelsolve.planning.pump_room import NOTHING, Moment, Run
from keelsolve.solving.program import OutOfTime
from keelsolve.vessel.ship import SEA

MOST_STEPS = 400
# Orders of whole runs that are tried before any run is split.
_MOST_ORDERS = 200
_SHARES = (0.9, 0.75, 0.6, 0.45, 0.3, 0.2, 0.1, 0.03)
# A split never leaves less than this share of itself for later.
_DRIBBLE = 0.1


class Ordering:
    def __init__(self, deadline: float) -> None:
        self._deadline = deadline
        self._orders = 0

    def runs(self, first: Moment) -> tuple[Run, ...] | None:
        """None if no order was found that keeps `during`."""
        last = self._whole(first) or self._split(first)
        for slices in (2, 4, 8, 16, 32, 64):
            last = last or self._sliced(first, slices)
        return _joined(last.runs) if last else None

    def _ranked(self, moment: Moment) -> Iterator[tuple[Run, Moment]]:
        # A first order is quickly found, and is always worth finishing.
        if self._orders and time.monotonic() > self._deadline:
            raise OutOfTime
        low_side = side_of_loll(moment)
        runs = sorted(moment.choices(), key=lambda run: _rank(moment, run, low_side))
        return ((run, moment.after(run)) for run in runs)

    def _whole(self, moment: Moment) -> Moment | None:
        if not moment.choices():
            return moment
        if len(moment.runs) < MOST_STEPS:
            for _, later in self._ranked(moment):
                if later.allowed and (last := self._whole(later)):
                    return last
                self._orders += 1
                if self._orders > _MOST_ORDERS:
                    break
        return None

    def _split(self, moment: Moment) -> Moment | None:
        """Each time, the run that can go furthest."""
        while moment.choices():
            options = list(self._ranked(moment))
            later = next((later for _, later in options if later.allowed), None)
            if later is None:
                mass, run = max(((_furthest(moment, run), run) for run, _ in options), key=lambda pair: pair[0])
                if mass < 0.002 * max(run.mass for run, _ in options):
                    return None
                later = moment.after(run, mass)
            if len(later.runs) > MOST_STEPS:
                return None
            moment = later
        return moment

    def _sliced(self, first: Moment, slices: int) -> Moment | None:
        """Every flow a slice at a time, which keeps her near the straight way from start to end."""
        if slices * len(first.left) > MOST_STEPS:
            return None
        moment = first
        for _ in range(slices):
            self._orders = 0
            share = {arc: flow / slices for arc, flow in first.left.items()}
            later = self._whole(Moment(first.setting, moment.hold, share, moment.runs))
            if later is None:
                return None
            moment = later
        return moment


def side_of_loll(moment: Moment) -> float | None:
    """Her low side while GM is negative: +1 for port, 0 if it could be either. None while she is stable."""
    sheet = moment.sheet
    if not sheet.has("gm") or sheet["gm"] >= 0 or not sheet.has("tcg"):
        return None
    return 0.0 if abs(sheet["tcg"]) <= NO_LEVER else math.copysign(1.0, sheet["tcg"])


def _rank(moment: Moment, run: Run, low_side: float | None) -> tuple[float, ...]:
    """Runs that finish both their ends come first, for fewer steps; then those that leave her most upright."""
    unfinished = sum(moment.left[arc] > run.mass + NOTHING for arc in run.arcs) - len(run.arcs) + 1
    y_from, y_to = _offset(moment, run.origin), _offset(moment, run.to)
    heeling = run.mass * (y_to - y_from)
    if low_side is not None:
        # Weight on the high side would throw her over to the other.
        throws_over = low_side * heeling < -NOTHING
        return throws_over, run.to == SEA, abs(y_to) > NO_LEVER, -low_side * y_to, abs(y_to), -run.mass
    sheet = moment.sheet
    listing = sheet["tcg"] * sheet["displacement"] if sheet.has("tcg") and sheet.has("displacement") else 0.0
    leftovers = [moment.left[arc] - run.mass for arc in run.arcs]
    dribbles = any(NOTHING < left < _DRIBBLE * run.mass / 5 for left in leftovers)
    return unfinished, dribbles, round(abs(listing + heeling), 6), run.to == SEA, -run.mass


def _offset(moment: Moment, place: str) -> float:
    if place == SEA:
        return 0.0
    tcg = moment.setting.pumping.ballasting.tanks[place].centres[1]
    return tcg[-1] if isinstance(tcg, list) else tcg if known(tcg) else 0.0  # type: ignore[return-value]


def _furthest(moment: Moment, run: Run) -> float:
    """The greatest round part of a run after which `during` holds."""
    bad = run.mass
    for share in _SHARES:
        good = share * run.mass
        if moment.after(run, good).allowed:
            break
        bad = good
    else:
        return 0.0
    for _ in range(12):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if moment.after(run, middle).allowed else (good, middle)
    most = min(good, run.mass / (1 + _DRIBBLE))
    grain = 10.0 ** (math.floor(math.log10(most)) - 2)
    rounded = round(math.floor(most / grain) * grain, 12)
    return next((mass for mass in (rounded, most) if moment.after(run, mass).allowed), good)


def _joined(runs: tuple[Run, ...]) -> tuple[Run, ...]:
    joined: list[Run] = []
    for run in runs:
        if joined and joined[-1][:2] == run[:2]:
            joined[-1] = run._replace(mass=joined[-1].mass + run.mass)
        else:
            joined.append(run)
    return tuple(joined)
