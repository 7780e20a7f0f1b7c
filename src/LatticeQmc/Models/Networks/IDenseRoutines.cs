namespace LatticeQmc;

/// <summary>Products of dense matrices. Each element is summed in one order, whatever the register width.</summary>
internal unsafe interface IDenseRoutines
{
    /// <summary>A panel has this many rows.</summary>
    const int Panel = 4;

    /// <summary>Rows are multiples of this long.</summary>
    const int Tile = 16;

    /// <summary>The points that go through a network at once.</summary>
    const int Sheet = 64;

    /// <summary>
    /// target[i, j] += sign · Σ_k left[k, i] · right[k, j], for one panel of rows i. All three have the same stride.
    /// </summary>
    void AddProduct(double* target, double sign, double* left, double* right, nint stride, int depth, int width);

    /// <summary>target = Σ_k weights[k] · rows[k], for consecutive rows of one sheet each.</summary>
    void Combine(double* target, double* weights, double* rows, int count);
}
