"""The hull girder: what it is, and what one loading does to it."""

from collections.abc import Callable, Mapping
from copy import copy
from typing import Literal

import numpy as np

from keelsolve.formulas.lazy import lazy
from keelsolve.geometry.shape import Floats
from keelsolve.physics.strength.beam import SAME_PLACE, Beam, Loads, Weights
from keelsolve.physics.strength.peaks import Curve, Envelope, Peaks, peaks
from keelsolve.physics.strength.sections import Sections

Waters = Literal["sea", "harbour"]
# A table of limits as it was read: its places, and the sizes allowed of each sign there.
Allowed = tuple[Floats, Floats]
_PANELS = 20
# Of its greatest. A limit that is all but nothing is kept this far from it, so that a share can be worked.
_LEAST_LIMIT = 1e-7


class Structure:
    """Her sections, which may be cut on demand; her `lightship` as it is distributed, if it is; and her limits."""

    def __init__(
        self,
        sections: Sections | Callable[[], Sections],
        lightship: Weights | None,
        limits: Mapping[tuple[Waters, Curve], Allowed],
    ) -> None:
        self._sections, self.lightship, self.limits = sections, lightship, limits

    @lazy
    def sections(self) -> Sections:
        return self._sections if isinstance(self._sections, Sections) else self._sections()

    @lazy
    def edges(self) -> Floats:
        """The end panels take in whatever overhangs."""
        stations = self.sections.stations
        return np.concatenate(([-np.inf], np.linspace(stations[0], stations[-1], _PANELS + 1)[1:-1], [np.inf]))

    @lazy
    def envelopes(self) -> dict[tuple[Waters, Curve], Envelope]:
        envelopes, clear = {}, 1e3 * SAME_PLACE
        for key, (x, sizes) in self.limits.items():
            inner = self.edges[(self.edges > x[0] + clear) & (self.edges < x[-1] - clear)]
            sizes = np.maximum(sizes, _LEAST_LIMIT * sizes.max())
            envelopes[key] = Envelope(x, sizes, np.concatenate((x[:1], inner, x[-1:])))
        return envelopes

    @lazy
    def standing_loads(self) -> Loads:
        """The lightship's distribution, with a knot wherever a panel or a limit needs one."""
        x = np.concatenate([self.edges[1:-1], *(one.x for one in self.envelopes.values())])
        knots = Loads(x, *np.zeros((3, len(x))))
        return Loads.summed([knots, self.lightship.loads()] if self.lightship else [knots])

    @lazy
    def standing_totals(self) -> tuple[float, float]:
        light = self.lightship
        return (float(light.mass.sum()), float(light.mass @ light.centre)) if light else (0.0, 0.0)


class Girder:
    """She floats upright where her sections give her mass and its centre, so shear and bending close at the bow.

    `weights` are all but a distributed lightship.
    """

    def __init__(self, structure: Structure, weights: Weights, density: float) -> None:
        self.structure, self.weights, self.density = structure, weights, density
        mass, moment = structure.standing_totals
        self.mass, self.moment = mass + float(weights.mass.sum()), moment + float(weights.mass @ weights.centre)
        self.immersion = structure.sections.immersed(self.mass / density, self.moment / density)
        self._weight = [structure.standing_loads, weights.loads()]
        self._buoyancy = structure.sections.buoyancy(self.immersion.areas, density)
        self.beam = Beam([*self._weight, self._buoyancy])
        self._peaks: dict[tuple[Curve, Waters | None], Peaks] = {}
        self._responses: dict[tuple[Curve, Waters | None], list[Floats]] = {}
        self._nudge: tuple[Girder, Weights] | None = None

    @lazy
    def weight(self) -> Beam:
        """Of her weight alone: its shear is the weight aft of each place."""
        return Beam(self._weight)

    @lazy
    def buoyancy(self) -> Beam:
        """Of her buoyancy alone, which is negative."""
        return Beam([self._buoyancy])

    def at(self, x: Floats) -> tuple[Floats, Floats]:
        """Shear and bending. Under a point load, the shear is that of the side where it is greater."""
        _, shears, bendings = self.beam.at(np.concatenate((x, x - 2 * SAME_PLACE, x + 2 * SAME_PLACE)))
        shear, aft, forward = shears.reshape(3, len(x))
        jumps = np.abs(aft - forward) > 1e-4
        return np.where(jumps, np.where(np.abs(aft) > np.abs(forward), aft, forward), shear), bendings[: len(x)]

    def peaks(self, curve: Curve, waters: Waters | None = None) -> Peaks:
        """In tonnes or tonne-metres; or as shares of the limits for these `waters`."""
        if (curve, waters) not in self._peaks:
            envelope = self.structure.envelopes[waters, curve] if waters else None
            self._peaks[curve, waters] = (
                self._nudge[0]._tangent(curve, waters, self._nudge[1])
                if self._nudge
                else peaks(self.beam, curve, envelope.edges if envelope else self.structure.edges, envelope)
            )
        return self._peaks[curve, waters]

    def nudged(self, added: Weights) -> "Girder":
        """Its peaks with a very little more weight, to first order: for slopes, at a small share of the cost."""
        nudged = copy(self)
        nudged._peaks, nudged._nudge = {}, (self, added)
        sinkage, turn = (np.array([added.mass.sum(), added.mass @ added.centre]) @ self._moves / self.density).tolist()
        nudged.immersion = self.immersion._replace(
            draft=self.immersion.draft + sinkage, slope=self.immersion.slope + turn
        )
        return nudged

    def _tangent(self, curve: Curve, waters: Waters | None, added: Weights) -> Peaks:
        """A peak's own move is of second order (the envelope theorem). Buoyancy feels only the mass and its moment."""
        base, which = self.peaks(curve, waters), int(curve == "bending")
        places = base.places.ravel()
        if (curve, waters) not in self._responses:
            self._responses[curve, waters] = [layer.at(places)[1 + which] for layer in self._layers]
        by_mass, by_moment = self._responses[curve, waters]
        change = added.aft_of(places)[which] + added.mass.sum() * by_mass + (added.mass @ added.centre) * by_moment
        return base._replace(values=base.values + base.factors * change.reshape(base.values.shape))

    @lazy
    def _moves(self) -> Floats:
        """Of her waterline, for a unit of volume amidships and for a unit of its moment."""
        return np.array([self.structure.sections.layer(self.immersion.breadths, *unit) for unit in ((1, 0), (0, 1))])

    @lazy
    def _layers(self) -> list[Beam]:
        """The buoyancy that carries one more tonne amidships, and one more tonne-metre."""
        sections, breadths = self.structure.sections, self.immersion.breadths
        return [
            Beam([sections.buoyancy(breadths * (sink - turn * sections.stations), 1.0)]) for sink, turn in self._moves
        ]
