"""Computes the figures of held-out.json from the inputs in it. README.md defines them.

Usage: python3 references.py LatticeQmc.Benchmarks.dll [name ...]
"""
import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy import special, stats
from scipy.interpolate import CubicSpline
from scipy.stats import qmc

BLOCK = 2 ** 14
PERCENTILES = [5, 50, 95]
FILE = Path(__file__).with_name("held-out.json")


def tabulated(law):
    """SciPy solves for these quantiles slowly, so they come from a spline over normal scores."""
    scores = np.linspace(-6.5, 6.5, 2601)
    spline = CubicSpline(scores, np.where(scores < 0, law.ppf(special.ndtr(scores)), law.isf(special.ndtr(-scores))))
    return lambda p: spline(special.ndtri(p))


QUANTILES = {
    "Uniform": lambda low, high: lambda p: low + (high - low) * p,
    "Normal": lambda mean, sd: lambda p: mean + sd * special.ndtri(p),
    "LogNormal": lambda mu, sigma: lambda p: np.exp(mu + sigma * special.ndtri(p)),
    "LogUniform": lambda low, high: lambda p: low * (high / low) ** p,
    "Exponential": lambda rate: lambda p: -np.log1p(-p) / rate,
    "Weibull": lambda shape, scale: lambda p: scale * (-np.log1p(-p)) ** (1 / shape),
    "Triangular": lambda low, mode, high: stats.triang((mode - low) / (high - low), low, high - low).ppf,
    "TruncatedNormal": lambda mean, sd, low, high: tabulated(
        stats.truncnorm((low - mean) / sd, (high - mean) / sd, mean, sd)),
    "Gamma": lambda shape, scale: tabulated(stats.gamma(shape, scale=scale)),
    "Beta": lambda a, b: tabulated(stats.beta(a, b)),
}


class Model:
    def __init__(self, assembly, name, laws):
        families = [law.rstrip(")").split("(") for law in laws]
        self.quantiles = [QUANTILES[family](*map(float, numbers.split(","))) for family, numbers in families]
        self.dimension = len(laws)
        command = ["dotnet", assembly, "simulate", name, str(self.dimension)]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)

    def inputs(self, unit):
        # SciPy's points are multiples of 2^-30; the middle of the cell has no bias and is never 0.
        columns = np.ascontiguousarray(unit.T) + 2.0 ** -31
        return np.array([quantile(column) for quantile, column in zip(self.quantiles, columns)]).T

    def __call__(self, points):
        self.process.stdin.write(points.tobytes())
        self.process.stdin.flush()
        return np.frombuffer(self.process.stdout.read(8 * BLOCK))

    def sample(self, seed, count):
        sobol = qmc.Sobol(self.dimension, seed=seed)
        return np.concatenate([self(self.inputs(sobol.random(BLOCK))) for _ in range(count // BLOCK)])


def evaluations(sets, tolerance):
    for count in 2 ** np.arange(5, 16):
        means = sets[:, :count].mean(axis=1)
        if stats.t.ppf(0.975, 7) * means.std(ddof=1) / np.sqrt(8) <= tolerance * abs(means.mean()):
            break
    return 8 * count


def indices(model, mean, variance, blocks=8):
    sobol = qmc.Sobol(2 * model.dimension, seed=1000)
    first, total = np.zeros(model.dimension), np.zeros(model.dimension)
    for _ in range(blocks):
        a, b = map(model.inputs, np.hsplit(sobol.random(BLOCK), 2))
        at_a, at_b = model(a), model(b)
        for j in range(model.dimension):
            change = model(np.where(np.arange(model.dimension) == j, b, a)) - at_a
            first[j] += np.mean((at_b - mean) * change) / variance / blocks
            total[j] += np.mean(change ** 2) / 2 / variance / blocks
    return {"FirstOrder": (first.clip(0).round(4) + 0).tolist(), "Total": total.round(4).tolist()}


def figures(model):
    def digits(value, count):
        return float(f"{value:.{count}g}")

    def rms(errors):
        return digits(np.sqrt(np.mean(np.square(errors))), 3)

    large = np.array([model.sample(seed, 2 ** 18) for seed in range(16)])
    small = np.array([model.sample(seed, 2 ** 15) for seed in range(100, 164)])
    mean, deviation, percentiles = large.mean(), large.std(), np.percentile(large, PERCENTILES)
    errors = {str(count): rms(small[:, :count].mean(axis=1) / mean - 1) for count in (256, 2048, 16384)}
    tolerance = digits(2 * errors["16384"], 1)
    spent = [evaluations(sets, tolerance) for sets in np.split(small, 8)]
    return {
        "RelativeTolerance": tolerance,
        "Mean": digits(mean, 10),
        "MeanError": digits(large.mean(axis=1).std(ddof=1) / 4, 2),
        "StandardDeviation": digits(deviation, 5),
        **{f"P{rank}": digits(value, 5) for rank, value in zip(PERCENTILES, percentiles)},
        "SobolError": errors,
        "SobolPercentileError": rms((np.percentile(small[:, :2048], PERCENTILES, axis=1).T - percentiles) / deviation),
        "SobolEvaluations": round(stats.gmean(spent)),
        **(indices(model, mean, deviation ** 2) if model.dimension <= 15 else {}),
    }


if __name__ == "__main__":
    simulators = json.loads(FILE.read_text())
    for name in sys.argv[2:] or simulators:
        laws = simulators[name]["Inputs"]
        simulators[name] = {"Inputs": laws, **figures(Model(sys.argv[1], name, laws))}
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in simulators.items()]
        FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n")
