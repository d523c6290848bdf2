"""Telling apart the rows of one table that were measured on different batteries."""

import numpy as np

from catalog.propulsion.units import Array
from catalog.readers.samples import known_median

# One cell more or fewer changes the voltage by more than this, up to 10S. So do 10S, 12S and 14S.
OTHER_SUPPLY = 0.10
_SAGS = (0, 0.05, 0.1, 0.15, 0.2)  # from no load to full load


def by_supply(voltage: Array, effort: Array, cells: Array) -> Array:
    """For each row a number that is the same for the rows of one supply.

    `effort` is the throttle or else the load. `cells` is the stated cell count, or NaN.
    """
    one_supply = np.zeros(len(voltage), dtype=int)
    if not np.isnan(cells).any() and np.ptp(cells) > 0:
        groups = np.unique(cells, return_inverse=True)[1]
        fewest, most = (known_median(voltage[groups == group]) for group in (0, groups.max()))
        # A count that the voltage does not bear out is a slip.
        if not most < fewest * (1 + OTHER_SUPPLY / 2):
            return groups
    known = (voltage > 0) & ~np.isnan(effort)
    if np.count_nonzero(known) < 3 or np.ptp(effort[known]) == 0:
        return one_supply
    level, effort = np.log(voltage[known]), effort[known]
    # A pack's sag under load can fill the gap between two supplies. Without the sag, it is widest.
    share = (effort - effort.min()) / np.ptp(effort)
    unloaded = sorted((level + sag * share for sag in _SAGS), key=lambda ones: -np.diff(np.sort(ones)).max())
    for groups in map(_groups, unloaded):
        if _are_supplies(groups, level, effort):
            # A row with no voltage goes with the row above it.
            return groups[np.maximum(np.cumsum(known) - 1, 0)]
    return one_supply


def alternate(supplies: Array) -> bool:
    """Whether the rows go back and forth between supplies, as when they are sorted by throttle."""
    return bool(np.count_nonzero(np.diff(supplies)) > len(supplies) / 2)


def _groups(level: Array) -> Array:
    ordered = np.sort(level)
    return np.searchsorted(ordered[1:][np.diff(ordered) > OTHER_SUPPLY], level, side="right")


def _are_supplies(groups: Array, level: Array, effort: Array) -> bool:
    """One supply that sags or collapses is low only at the top of the sweep. Another is lower all the way."""
    sizes = np.bincount(groups)
    if len(sizes) < 2 or np.count_nonzero(sizes == 1) > len(groups) / 3:
        return False
    order = np.argsort(effort)
    groups, level, effort = groups[order], level[order], effort[order]
    for group in range(len(sizes) - 1):
        upper = groups == group + 1
        lower = (groups == group) & (effort < effort[upper][-1])
        gaps = np.interp(effort[lower], effort[upper], level[upper]) - level[lower]
        if not (gaps.size and np.mean(gaps > OTHER_SUPPLY / 2) >= 0.9):
            return False
    return True
