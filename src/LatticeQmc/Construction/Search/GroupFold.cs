using System.Runtime.CompilerServices;

namespace LatticeQmc;

/// <summary>Adds the scores of a group to those of a group whose modulus is a multiple of its own.</summary>
internal sealed unsafe class GroupFold
{
    private const int ShortestUsefulRun = 32;

    private readonly PointGroup _from;

    // True when lines run in step, so that only the start of each needs looking up.
    private readonly bool _byLines;
    private readonly int[] _sources;

    public GroupFold(PointGroup from, PointGroup into, CancellationToken cancellation)
    {
        (_from, Into) = (from, into);
        _byLines = from.Shape.LineOrder >= ShortestUsefulRun
            && Modular.Fold(into.LineGenerator, from.Modulus) == Modular.Fold(from.LineGenerator, from.Modulus);
        _sources = new int[_byLines ? into.Shape.Lines : into.Shape.Slots];
        FindSources(cancellation);
    }

    public PointGroup Into { get; }

    [MethodImpl(Lanes.Hot)]
    public void AddPiece(int piece, ISpanRoutines routines)
    {
        double* scores = Into.Correlator.Data, added = _from.Correlator.Data;
        int order = _from.Shape.LineOrder, length = _from.Shape.LineLength;
        if (!_byLines)
        {
            int[] sources = _sources;
            int end = Math.Min((piece + 1) * PointGroup.Piece, sources.Length);
            for (int slot = piece * PointGroup.Piece; slot < end; slot++)
            {
                scores[slot] += added[sources[slot]];
            }

            return;
        }

        foreach (Run run in Into.RunsOf(piece))
        {
            int offset = _sources[run.Line] % length, position = (offset + run.Position) % order;
            for (int done = 0; done < run.Count; done += order - position, position = 0)
            {
                routines.Add(
                    scores + run.Start + done,
                    added + _sources[run.Line] - offset + position,
                    Math.Min(order - position, run.Count - done));
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void FindSources(CancellationToken cancellation)
    {
        if (_byLines && _sources.Length == 1)
        {
            // Both lines start at the unit 1.
            return;
        }

        int[] slotOfUnit = new int[(_from.Modulus / 2) + 1];
        for (int slot = 0; slot < _from.Shape.Slots; slot++)
        {
            cancellation.ThrowIfCancellationRequested();
            slotOfUnit[(int)_from.Residues[slot]] = slot;
        }

        for (int index = 0, step = _byLines ? Into.Shape.LineLength : 1; index < _sources.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            _sources[index] = slotOfUnit[Modular.Fold((long)Into.Residues[index * step], _from.Modulus)];
        }
    }
}
