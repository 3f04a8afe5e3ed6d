"""A hull's hydrostatic table, cross curves and Bonjean areas."""

from keelsolve.hydrostatics.formats import as_csv, as_text
from keelsolve.hydrostatics.tabulation import hydrostatics
from keelsolve.hydrostatics.types import HydrostaticRow, Hydrostatics, HydrostaticsRequest

__all__ = ["HydrostaticRow", "Hydrostatics", "HydrostaticsRequest", "as_csv", "as_text", "hydrostatics"]
