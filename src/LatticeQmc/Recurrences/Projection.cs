namespace LatticeQmc;

/// <summary>A set of coordinates, numbered from 1 and rising, with its weight.</summary>
internal sealed record Projection(int[] Coordinates, Wide Weight)
{
    public string Name => string.Join(',', Coordinates);
}
