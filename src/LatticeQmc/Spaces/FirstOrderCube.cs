namespace LatticeQmc;

/// <summary>
/// Bounded mixed first derivatives on the unit cube. The guarantee is e(β), with or without the tent.
/// </summary>
internal sealed class FirstOrderCube : Space
{
    public static FirstOrderCube Instance { get; } = new();

    public override FunctionSpace Kind => FunctionSpace.Cube;

    public override bool TakesWeights => true;

    public override Criterion Guarantee(Promise promise) => promise.RequiredBounds.AsWeights();

    public override DerivativeBounds? WeightBounds(Promise promise) => promise.Bounds;

    public override Criterion Attained(Promise promise) => promise.RequiredBounds.AttainedWeights();

    public override Promise OnTheCube(Promise promise) => promise;

    public override Wide TypicalChange(Promise promise, double[] moves) =>
        ValueChange.RootMeanSquare(promise.RequiredBounds, moves);
}
