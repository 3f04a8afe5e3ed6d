"""A made-up barge with a raked bow, whose table and whose volume at any trim have closed forms."""

LENGTH, BREADTH, SALT = 100, 20, 1.025
# Her transom is at the AP. Her stem leaves the keel 30 m forward of midship, and rakes 4 m in each metre of height.
FOREFOOT, RAKE = 30, 4


def particulars_at(draft):
    length = LENGTH / 2 + FOREFOOT + RAKE * draft
    return {
        "draft": draft,
        "displacement": exact_displacement(draft, 0),
        "tpc": SALT * BREADTH * length / 100,
        "mtc": SALT * BREADTH * length**3 / 12 / (100 * LENGTH),
        "lcf": (length - LENGTH) / 2,
    }


def exact_displacement(midship, trim):
    """The profile under the waterline is a trapezoid out to the stem, less the triangle under that."""
    slope = trim / LENGTH
    at_stem = (midship - slope * FOREFOOT) / (1 + slope * RAKE)
    length = LENGTH / 2 + FOREFOOT + RAKE * at_stem
    return SALT * BREADTH * (length * (midship + trim / 2 + at_stem) / 2 - RAKE * at_stem**2 / 2)


def barge(columns=("draft", "displacement", "tpc", "mtc", "lcf"), step=0.25, **keys):
    rows = [particulars_at(1 + row * step) for row in range(round(6 / step) + 1)]
    table = {"columns": list(columns), "rows": [[round(row[name], 3) for name in columns] for row in rows]}
    return {"lpp": LENGTH, "breadth": BREADTH, "hull": {"type": "table", "hydrostatics": table}} | keys


def with_trims(**keys):
    rows = [[trim, draft, round(exact_displacement(draft, trim), 1)] for trim in (-1, 0, 1, 2) for draft in range(1, 8)]
    table = {"columns": ["trim", "draft", "displacement"], "rows": rows}
    return {"lpp": LENGTH, "hull": {"type": "table", "hydrostatics": table}} | keys


def survey(aft, midship, forward):
    """A pair is port and starboard."""
    readings = {"aft": aft, "midship": midship, "forward": forward}
    return {
        mark: {"port": read[0], "starboard": read[1]} if isinstance(read, tuple) else read
        for mark, read in readings.items()
    }


def level(draft):
    return survey(draft, draft, draft)
