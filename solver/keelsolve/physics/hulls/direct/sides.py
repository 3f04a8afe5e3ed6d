"""A ship that is upright has no low side. If her two curves differ, the weaker is the one that counts."""

from keelsolve.geometry.afloat import Afloat

# Metres off balance within which she has no low side, and the heels at which her two sides are compared.
_NEARLY_UPRIGHT, _TELLING_HEELS = 1e-3, (10.0, 20.0, 30.0, 40.0)
# Metres of GZ. Sisters that are cut from an uneven mesh differ by less.
_SIDES_ALIKE = 2e-4


def towards_weaker(afloat: Afloat) -> Afloat:
    """She is left as she is if she lists, or if her levers to the two sides are alike on the mean."""
    lever = afloat.lever(0.0)
    if abs(lever) > _NEARLY_UPRIGHT or (lever and afloat.stiffness(0.0) <= 0):
        return afloat
    # Levers right her where they have the sign of the heel, so this is how much stronger she is to port.
    stronger = sum(afloat.lever(heel) + afloat.lever(-heel) for heel in _TELLING_HEELS) / len(_TELLING_HEELS)
    return afloat if abs(stronger) < _SIDES_ALIKE else afloat.towards(-1.0 if stronger > 0 else 1.0)
