"""The deck cargo, through a client that openapi-python-client has generated."""

import sys

from keelsolve_client import Client, models
from keelsolve_client.api.solving import solve

problem = models.Problem(
    vessel=models.Vessel(hull=models.ParticularsHull(type_=models.ParticularsHullType.PARTICULARS, km=5.3)),
    state=models.State(displacement=5000, kg=4.5),
    changes=[
        models.Load(type_=models.LoadType.LOAD, mass=mass, vcg=vcg)
        for mass, vcg in [(2000, 3.7), (1000, 7.5), ("x", 9)]
    ],
    unknowns=models.ProblemUnknowns.from_dict({"x": {}}),
    targets=models.ProblemTargets.from_dict({"gm": {"min": 0.3}}),
    objective=models.Objective(maximize="x"),
)
solution = solve.sync(client=Client(sys.argv[1], httpx_args={"trust_env": False}), body=problem)
print(solution.unknowns["x"].value)
