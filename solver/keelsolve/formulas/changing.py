"""The hand relations where her particulars after the changes are not those of the state."""

from functools import cache

from sympy import Add, evaluate

from keelsolve.formulas import quantities as q
from keelsolve.formulas.hand import HALF
from keelsolve.formulas.relation import Relation
from keelsolve.formulas.symbols import symbol

_mean_tpc = symbol("mean_tpc", "TPCm", "t/cm", r"\mathrm{TPC_m}")

with evaluate(False):
    GM_CHANGE = Relation("gm_change_with_km", q.gm_change, q.km - q.km.before + q.fsc.before - q.fsc - q.rise)
    MEAN_TPC = Relation("mean_tpc", _mean_tpc, (q.tpc.before + q.tpc) / 2)
    MEAN_TPC_IN_NEW_WATER = Relation("mean_tpc", _mean_tpc, (q.tpc.before * q.density / q.density.before + q.tpc) / 2)
    SINKAGE = Relation("sinkage", q.sinkage, (q.added + q.layer) / (100 * _mean_tpc))
    TRIM_CHANGE_BY_TRIMS = Relation("trim_change_by_trims", q.trim_change, q.trim - q.trim.before)
    AFT_CHANGE = Relation(
        "about_new_lcf",
        q.draft_ap_change,
        q.sinkage + q.trim_change * (HALF + q.lcf / q.lpp) + q.trim.before * (q.lcf - q.lcf.before) / q.lpp,
    )
    FORWARD_CHANGE = Relation("forward_change", q.draft_fp_change, q.draft_ap_change - q.trim_change)


@cache
def trim_change(new_lcf: bool, new_mtc: bool, with_layer: bool) -> Relation:
    """The moment of the changes is first taken about the LCF of the state."""
    with evaluate(False):
        moments = [q.trimming_moment]
        moments += [q.added * (q.lcf - q.lcf.before) / 2] if new_lcf else []
        moments += [-(q.layer * (q.lcb - q.lcf))] if with_layer else []
        moments += [-(100 * q.trim.before * (q.mtc - q.mtc.before))] if new_mtc else []
        id = "trim_change_" + "_and_".join(["lcf"] * new_lcf + ["mtc"] * new_mtc)
        return Relation(id, q.trim_change, Add(*moments) / (100 * q.mtc))
