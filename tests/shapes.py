"""Made-up hulls as loose triangles, and the files that a CAD program would write of them."""

import struct

import numpy as np

from keelsolve.geometry.forms import box, from_offsets


def triangles(shape):
    return shape.vertices[shape.faces]


def block(length, breadth, depth, at=(0, 0, 0)):
    return triangles(box(length, breadth, depth)) + at


def split(faces):
    """Each face into four."""
    a, b, c = faces[:, 0], faces[:, 1], faces[:, 2]
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.concatenate([np.stack(part, 1) for part in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))])


def wigley_offsets(stations=11):
    """100 m by 10 m, parabolic both ways up to 6.25 m and wall-sided from there to the deck at 10 m."""
    x, z = np.linspace(-50, 50, stations), np.array([0, 1.25, 2.5, 3.75, 5, 6.25, 8.125, 10])
    return x, z, 5 * (1 - (x[:, None] / 50) ** 2) * (1 - (1 - np.minimum(z, 6.25) / 6.25) ** 2)


COASTER = {
    "stations": [-30, -24, -15, 0, 15, 24, 30],
    "waterlines": [0, 1, 2, 4, 6],
    "half_breadths": [
        [0, 0, 0.8, 3.6, 4.4],
        [0.6, 2.4, 3.8, 5.0, 5.3],
        [3.8, 5.2, 5.5, 5.5, 5.5],
        [4.4, 5.4, 5.5, 5.5, 5.5],
        [3.2, 4.6, 5.0, 5.3, 5.5],
        [0.7, 1.8, 2.3, 3.0, 3.8],
        [0, 0, 0, 0, 0.4],
    ],
}


def coaster():
    return from_offsets(*COASTER.values())


def ascii_stl(faces):
    facets = (
        " facet normal 0 0 0\n  outer loop\n"
        + "".join(f"   vertex {x!r} {y!r} {z!r}\n" for x, y, z in face)
        + "  endloop\n endfacet\n"
        for face in faces.tolist()
    )
    return f"solid hull\n{''.join(facets)}endsolid hull\n".encode()


def binary_stl(faces, header=b""):
    records = np.zeros(len(faces), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attributes", "<u2")])
    records["corners"] = faces
    return header.ljust(80) + struct.pack("<I", len(faces)) + records.tobytes()
