namespace LatticeQmc;

/// <summary>
/// A register of doubles. Routines are written once over this. Every operation is one correctly rounded
/// IEEE operation at every width, the fused ones too, so results are the same bit for bit on every processor.
/// </summary>
internal unsafe interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract T Load(double* address);

    /// <summary>
    /// The register that starts 1 to 7 doubles before an aligned address. <paramref name="back"/> must be a constant.
    /// </summary>
    static abstract T LoadBefore(double* address, int back);

    static abstract T All(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>a·b − c, rounded once.</summary>
    static abstract T MulSub(T a, T b, T c);

    /// <summary>c − a·b, rounded once.</summary>
    static abstract T NegMulAdd(T a, T b, T c);

    /// <summary>Not for NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>Not for NaN.</summary>
    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract void Store(double* address, T value);
}
