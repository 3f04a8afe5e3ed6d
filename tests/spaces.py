"""Made-up hulls to cut spaces from, and what is asked of those."""

import base64

import msgspec

from keelsolve.hydrostatics import hydrostatics
from keelsolve.interface import Folder
from keelsolve.problem.vessel import Vessel
from keelsolve.report.layout import layout_of
from keelsolve.ship.ship import read_ship
from tests.builders import solved
from tests.shapes import ascii_stl

LIGHTSHIP = {"mass": 1200, "lcg": 0, "vcg": 3, "length": 60}
BOX = {"lpp": 60, "breadth": 12, "depth": 6, "hull": {"type": "box"}, "lightship": LIGHTSHIP}
# She is twice as broad as she is deep at every level.
VEE = BOX | {"hull": {"type": "prism"}}
MIDDLE = {"aft_end": -5, "fwd_end": 5}


def mesh(faces, form=ascii_stl, **keys):
    return {"stl": base64.b64encode(form(faces)).decode(), **keys}


def meshed(faces, form=ascii_stl):
    return {"lpp": 80, "hull": {"type": "mesh", **mesh(faces, form)}}


def spaces(**bounds):
    return {id: {"space": one} for id, one in bounds.items()}


def table(vessel, space="T", **keys):
    return hydrostatics({"vessel": vessel, "space": space, **keys}).calibration


def layout(vessel):
    return layout_of(read_ship(msgspec.convert(vessel, Vessel), Folder())[0])


def loaded(vessel, tanks, **keys):
    return solved({"vessel": vessel, "state": {"tanks": tanks}, **keys}).after
