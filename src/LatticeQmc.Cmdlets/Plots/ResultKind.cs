namespace LatticeQmc.Cmdlets;

/// <summary>What a picture is drawn from.</summary>
internal enum ResultKind
{
    Rule,
    Bound,
    Estimate,
    Sensitivity,
    Run,
}
