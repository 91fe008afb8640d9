"""The cross-linkers' four reactions on frozen fibers, one event at a time: their statistics' oracle."""

import numpy as np


def gillespie(sites, box, linkers, length, kT, times, seed, boltzmann=True):
    """The numbers of singly and doubly bound linkers at `times`, for `sites` (F, S, 3) in a cubic `box`."""
    generator, points = np.random.default_rng(seed), sites.reshape(-1, 3)
    spacing = length / (sites.shape[1] - 1)
    gaps = points[:, None] - points
    strains = np.linalg.norm(gaps - box * np.rint(gaps / box), axis=-1) - linkers.rest_length
    fibers = np.arange(len(points)) // sites.shape[1]
    in_shell = np.abs(strains) <= 2 * np.sqrt(kT / linkers.stiffness)
    near, far = np.nonzero(in_shell & (fibers[:, None] != fibers))
    binding = (
        linkers.second_on_rate
        * spacing
        * np.exp(-boltzmann * linkers.stiffness * strains[near, far] ** 2 / (2 * kT))
    )

    room, free = np.full(len(points), np.ceil(spacing / linkers.site_width)), np.zeros(len(points))
    links, time, counts = [], 0.0, []
    while True:
        rates = [
            linkers.on_rate * spacing * (room > 0),
            linkers.off_rate * free,
            binding * free[near] * (room[far] > 0),
            np.full(2 * len(links), linkers.second_off_rate),
        ]
        totals = np.cumsum([rate.sum() for rate in rates])
        time += generator.exponential(1 / totals[-1])
        while time > times[len(counts)]:
            counts.append((free.sum(), len(links)))
            if len(counts) == len(times):
                return np.array(counts)
        reaction = np.searchsorted(totals, generator.random() * totals[-1])
        running = np.cumsum(rates[reaction])
        which = np.searchsorted(running, generator.random() * running[-1])
        if reaction < 2:
            free[which] += 1 - 2 * reaction
            room[which] -= 1 - 2 * reaction
        elif reaction == 2:
            links.append((near[which], far[which]))
            free[near[which]] -= 1
            room[far[which]] -= 1
        else:
            link = links.pop(which // 2)
            room[link[which % 2]] += 1
            free[link[1 - which % 2]] += 1
