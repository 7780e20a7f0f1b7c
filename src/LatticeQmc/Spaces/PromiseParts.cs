namespace LatticeQmc;

/// <summary>The parts of a promise that not every space has.</summary>
[Flags]
internal enum PromiseParts
{
    None = 0,
    Weights = 1,
    SecondDerivativeBound = 2,
    GrowthRate = 4,
}
