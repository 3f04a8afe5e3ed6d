"""The mesh of a tank or a compartment into a shape. Unlike a hull it may lie anywhere, and must be whole."""

import numpy as np

from keelsolve.geometry.cracks import close_cracks
from keelsolve.geometry.features import buried
from keelsolve.geometry.placing import GREATEST_LENGTH, LONGEST
from keelsolve.geometry.repair import join, open_loops, wind_outwards
from keelsolve.geometry.shape import Floats, Indices, Shape
from keelsolve.geometry.topology import area_vectors
from keelsolve.problem.axes import AxisTransform
from keelsolve.problem.errors import InputError

# Of its bounding box: a mesh that encloses no more is hollow.
_LEAST_VOLUME = 1e-6


def enclosure(
    triangles: Floats, axes: AxisTransform, scale: float, offset: tuple[float, ...], lpp: float | None, pointer: str
) -> Shape:
    """Placed, welded, its cracks closed and wound outwards. The arguments are those of `from_triangles`."""
    spans = np.ptp(triangles, axis=(0, 1)) * scale
    if spans.max() > (LONGEST * lpp if lpp else GREATEST_LENGTH):
        detail = f"The mesh spans {spans.max():,.6g} m. If it is in millimetres, set `scale` to 0.001."
        raise InputError("mesh_size", detail, f"{pointer}/scale")
    hollow = InputError("bad_mesh", "The mesh encloses no volume. Export the space as a closed surface.", pointer)
    if not spans.min() > _LEAST_VOLUME * spans.max():
        raise hollow
    triangles = triangles * (scale * axes.x_sign, scale * axes.y_sign, scale)
    triangles += (axes.origin + axes.x_sign * offset[0], axes.y_sign * offset[1], offset[2])
    vertices, faces, edges = join(triangles, pointer)
    if len(edges.loose()):
        vertices, faces, edges, _ = close_cracks(vertices, faces, float(spans.max()))
    if len(faces) < 4:
        raise hollow
    turned, body = wind_outwards(vertices, faces, edges)
    if loops := open_loops(edges, turned):
        x, y, z = vertices[loops[0][0]].tolist()
        detail = (
            f"The mesh has a hole, whose edge passes x = {axes.x_out(x):z.3f}, y = {axes.y_sign * y:z.3f}, "
            f"z = {z:z.3f} m. A space must be closed all round, its top too."
        )
        raise InputError("mesh_hole", detail, pointer)
    faces = np.where(turned[:, None], faces[:, ::-1], faces)
    if body.max() > 0:
        faces = _with_cavities(vertices, faces, body, turned, pointer)
    if not np.einsum("ij,ij->", vertices[faces[:, 0]], area_vectors(vertices, faces)) > _LEAST_VOLUME * spans.prod():
        raise hollow
    used, faces = np.unique(faces, return_inverse=True)
    return Shape(vertices[used], faces.reshape(-1, 3), np.empty((0, 3)))


def _with_cavities(vertices: Floats, faces: Indices, body: Indices, turned: np.ndarray, pointer: str) -> Indices:
    """A body within another is a cavity if the file has it inside out, as CAD programs write one."""
    within, overlap = buried(vertices, faces, body)
    inner = np.isin(body, within)
    if overlap or (turned[inner] == (turned[~inner].mean() > 0.5)).any():
        detail = "The mesh has bodies that overlap, or lie one in another. Unite or subtract them, and export it again."
        raise InputError("bad_mesh", detail, pointer)
    return np.where(inner[:, None], faces[:, ::-1], faces)
