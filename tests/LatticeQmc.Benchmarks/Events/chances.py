"""Sets a limit on a simulator and computes the chance of passing it, with nothing from the module.

Usage: python3 chances.py LatticeQmc.Benchmarks.dll Truss above 1e-6

Subset simulation on the model itself finds the limit and 16384 points beyond it. Importance sampling from a mixture
of unit normals around those then gives the chance, from 16 scrambles of 2^17 Sobol' points.
"""
import json
import sys
from pathlib import Path

import numpy as np
from scipy import special
from scipy.stats import qmc

SIMULATORS = Path(__file__).resolve().parent.parent / "Simulators"
sys.path.insert(0, str(SIMULATORS))
from references import BLOCK, Model

assembly, name, side, wanted = sys.argv[1:]
figures = {key: value for file in SIMULATORS.glob("*.json") for key, value in json.loads(file.read_text()).items()}
model = Model(assembly, name, figures[name]["Inputs"])
sign = 1 if side == "above" else -1
random = np.random.default_rng(1)


def values_at(scores):
    unit = special.ndtr(scores).clip(1e-15, 1 - 1e-15)
    return sign * model(np.array([quantile(column) for quantile, column in zip(model.quantiles, unit.T)]).T)


def subset_simulation():
    points = random.standard_normal((BLOCK, model.dimension))
    values, chance, step, is_last = values_at(points), 1, 0.7, False
    while not is_last:
        is_last = chance / 10 < 2 * float(wanted)
        limit = float(f"{np.quantile(values, 1 - (float(wanted) / chance if is_last else 0.1)):.4g}")
        chance *= np.mean(values > limit)
        chosen = random.choice(np.flatnonzero(values > limit), BLOCK)
        points, values = points[chosen], values[chosen]
        for _ in range(30 if is_last else 8):
            moves = np.sqrt(1 - step ** 2) * points + step * random.standard_normal(points.shape)
            moved = values_at(moves)
            kept = moved > limit
            points[kept], values[kept] = moves[kept], moved[kept]
            step = min(step * np.exp(kept.mean() - 0.35), 0.99)
    return points, limit, chance


def densities(points, means, shares):
    """Each normal's part of the mixture, over the standard normal density."""
    return np.exp(points @ means.T + np.log(shares) - (means ** 2).sum(axis=1) / 2)


def mixture(points):
    count = max(32, 2 * model.dimension)
    means, shares = 0.5 * points[:count], np.full(count, 1 / count)
    for _ in range(25):
        parts = densities(points, means, shares)
        parts /= parts.sum(axis=1, keepdims=True)
        means = parts.T @ points / parts.sum(axis=0)[:, None]
        shares = 0.9 * parts.mean(axis=0) + 0.1 / count
    return np.vstack([means, np.zeros(model.dimension)]), np.append(0.95 * shares, 0.05)


def importance_sample(seed, limit, means, shares):
    sobol, blocks = qmc.Sobol(model.dimension + 1, seed=seed), []
    for _ in range(2 ** 17 // BLOCK):
        unit = sobol.random(BLOCK) + 2.0 ** -31
        points = means[np.searchsorted(np.cumsum(shares), unit[:, 0])] + special.ndtri(unit[:, 1:])
        blocks.append(np.sum(1 / densities(points[values_at(points) > limit], means, shares).sum(axis=1)) / BLOCK)
    return np.mean(blocks)


inside, limit, rough = subset_simulation()
proposal = mixture(inside)
chances = np.array([importance_sample(seed, limit, *proposal) for seed in range(16)])
print(f"{name} {side} {sign * limit:g}: {chances.mean():.4e}, relative standard error "
      f"{chances.std(ddof=1) / 4 / chances.mean():.2%}; subset simulation gave {rough:.2e}")
