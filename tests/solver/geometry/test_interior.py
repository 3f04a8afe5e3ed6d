"""The kernel with flooded spaces and moving liquids, against a slow reference, at the edges of what can float."""

import random
from itertools import pairwise
from math import degrees, isfinite, radians, sin

import numpy as np
import pytest
from pytest import approx

from keelsolve.geometry import Afloat, Flooded, Interior, Liquid, box
from keelsolve.geometry.balancing import STEEPEST_PITCH
from keelsolve.geometry.clipping import Cutter
from keelsolve.geometry.forms import block, prism
from keelsolve.geometry.shape import Shape
from tests.prisms import out_of_balance

BARGE = box(60, 11, 6)
# A vee that narrows towards the bow.
VEE = prism(60, 11, 6)
HULLS = BARGE, Shape(VEE.vertices * np.where(VEE.vertices[:, :1] > 0, (1, 0.4, 1), 1), VEE.faces, VEE.deck_edge)
within = Cutter().within


def joined(one, other):
    faces = np.vstack([one.faces, other.faces + len(one.vertices)])
    return Shape(np.vstack([one.vertices, other.vertices]), faces, one.deck_edge)


def at_random(seed):
    """A hull, what is flooded, her liquids, her volume and G."""
    chance = random.Random(seed)
    hull = chance.choice(HULLS)
    ends = [-31, *sorted(chance.sample(range(-27, 28, 3), 4)), 31]
    flooded, liquids = [], []
    for aft, forward in pairwise(ends):
        sides, heights = chance.choice([(-9, 9), (0, 9), (-9, 0)]), chance.choice([(-1, 9), (-1, 2), (2, 4), (3, 9)])
        space = within(hull, (aft, sides[0], heights[0]), (forward, sides[1], heights[1]))
        if chance.random() < 0.4:
            flooded.append(Flooded(space, chance.choice([1.0, 0.95, 0.6])))
            continue
        if chance.random() < 0.3:
            space = joined(block((aft, -5, 0), (forward, -3, 1)), block((aft, 2, 2), (forward, 4, 3)))
        share = chance.choice([1e-6, 1e-3, 0.5, 0.98, 0.999999, chance.random(), chance.random()])
        liquids.append(Liquid(space, share * space.volume, chance.uniform(0.1, 0.5)))
    most = hull.volume - sum(one.permeability * one.shape.volume for one in flooded)
    volume = max(most * chance.choice([0.3, 0.6, 0.9, 0.999]), 1.0)
    centre = chance.choice([0, chance.uniform(-8, 8)]), chance.choice([0, chance.uniform(-1, 1)]), chance.uniform(1, 5)
    return hull, flooded, liquids, volume, centre


def check(seed, heels):
    hull, flooded, liquids, volume, centre = ship = at_random(seed)
    afloat = Afloat(hull, volume, *centre, interior=Interior(flooded, liquids))
    assert all(map(isfinite, (*afloat.upright, afloat.rest.heel, afloat.headroom(0.25), afloat.whole_fsc)))
    for heel in heels:
        held = afloat.at(heel)
        assert all(map(isfinite, held))
        lacking, along, across = out_of_balance(*ship, held.heel, held.pitch, held.level)
        assert (lacking, across) == approx((0, held.lever), abs=2e-6), (seed, heel)
        if abs(held.pitch) < STEEPEST_PITCH - 1e-6:
            assert along == approx(0, abs=1e-5), (seed, heel)
        else:
            assert along * held.pitch > 0, (seed, heel)


@pytest.mark.parametrize("seed", range(8))
def test_she_is_in_balance_at_any_heel_or_stands_on_end(seed):
    chance = random.Random(seed)
    check(seed, [chance.choice([0.0, 90.0, 180.0]), chance.uniform(-180, 180)])


def test_the_stiffness_is_the_slope_of_the_lever():
    hull, step = HULLS[1], 1e-4
    wing, bottom = within(hull, (10, 0, -1), (22, 9, 9)), within(hull, (-20, -9, -1), (0, 9, 2))
    afloat = Afloat(
        hull, 600, -5, 0.1, 3, 0.05, Interior([Flooded(wing, 0.9)], [Liquid(bottom, bottom.volume / 2, 0.9)])
    )
    for heel in (-130.0, -20.0, 3.0, 47.0):
        slope = (afloat.lever(heel + step) - afloat.lever(heel - step)) / radians(2 * step)
        assert afloat.stiffness(heel) == approx(slope, abs=1e-5)


@pytest.mark.parametrize("volume, draft", [(660, 1), (1320 + 330, 4.5)])
def test_she_sinks_through_a_deck_that_is_wholly_flooded(volume, draft):
    interior = Interior([Flooded(block((-30, -5.5, 2), (30, 5.5, 4)), 1.0)])
    assert Afloat(BARGE, volume, 0, 0, 1, interior=interior).upright.draft == approx(draft)


def test_with_no_waterplane_left_she_hangs_from_b_as_a_submarine_does():
    interior = Interior([Flooded(block((-30, -5.5, 2), (30, 5.5, 4)), 1.0)])
    assert Afloat(BARGE, 1320, 0, 0, 0.4, interior=interior).lever(5.0) == approx(0.6 * sin(radians(5)))


def test_with_her_fore_body_flooded_she_stands_on_end():
    interior = Interior([Flooded(block((-5, -5.5, 0), (30, 5.5, 6)), 1.0)])
    assert Afloat(BARGE, 1500, 0, 0, 3, interior=interior).pitch == approx(-degrees(STEEPEST_PITCH))
