using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LatticeQmc;

/// <summary>
/// What a table of a run's points needs to be read back as the run, and to be found out when it no longer is.
/// Every row has a cell such as run1-3FA29C1B. The first rows each add a dot and a piece of the stamp itself: its
/// JSON, deflated, in base 64 with - and _ for + and /. No spreadsheet takes such text for anything else.
/// </summary>
/// <param name="Positions">The sum, modulo 2^64, of a hash of each position.</param>
/// <param name="Checks">One for each output.</param>
internal sealed partial record RunStamp(RunHeader Header, int Count, ulong Positions, ColumnCheck[] Checks)
{
    public const int Version = 1;

    private const int ShortestPiece = 40;
    private const int MostBytes = 256 << 20;

    public static RunStamp Of(RunData run) => new(
        run.Header,
        run.Count,
        HashOf(Enumerable.Range(0, run.Count).Select(run.PositionOf)),
        [.. Enumerable.Range(0, run.Values.Length).Select(output => ColumnCheck.Of(run, output))]);

    public static ulong HashOf(IEnumerable<long> positions) =>
        positions.Aggregate(0UL, (sum, position) => sum + ColumnCheck.Hash(position));

    public static bool IsCell(string? text) => text is not null && Cell().IsMatch(text);

    /// <summary>Null unless the cells are all of one run and hold the whole stamp.</summary>
    /// <param name="cells">In the order of their positions.</param>
    public static RunStamp? Read(IReadOnlyList<string?> cells, string parameter)
    {
        string? tag = cells[0]?.Split('.')[0];
        if (!IsCell(tag) || !cells.All(cell => cell is not null && cell.StartsWith(tag!, StringComparison.Ordinal)))
        {
            return null;
        }

        StoredRun.CheckVersion(int.Parse(Cell().Match(tag!).Groups[1].ValueSpan, provider: null), Version, parameter);
        try
        {
            string text = Unpack(string.Concat(cells.Select(cell => cell![tag!.Length..].TrimStart('.'))));
            return TagOf(text) == tag ? FromJson(JsonNode.Parse(text)!, parameter) : null;
        }
        catch (Exception fault) when (RunHeader.IsDamage(fault))
        {
            return null;
        }
    }

    /// <summary>The cell of each row.</summary>
    public Func<int, string> Cells()
    {
        string text = ToJson().ToJsonString();
        string tag = TagOf(text);
        string packed = Pack(text);
        int length = Math.Max(ShortestPiece, (packed.Length + Count - 1) / Count);
        string[] first = [.. packed.Chunk(length).Select(piece => $"{tag}.{new string(piece)}")];
        return row => row < first.Length ? first[row] : tag;
    }

    private static string TagOf(string text) => FormattableString.Invariant($"run{Version}-{Digest.Of(text)[..8]}");

    private static RunStamp FromJson(JsonNode json, string parameter)
    {
        var header = RunHeader.FromJson(RunHeader.Field(json, "run").AsObject(), parameter);
        ColumnCheck[] checks =
            [.. RunHeader.Field(json, "checks").AsArray().OfType<JsonNode>().Select(ColumnCheck.FromJson)];
        return checks.Length == header.Outputs.Count
            ? new(header, (int)RunHeader.Field(json, "count"), (ulong)RunHeader.Field(json, "positions"), checks)
            : throw new JsonException("Its checks do not match its outputs.");
    }

    private static string Pack(string text)
    {
        using var bytes = new MemoryStream();
        using (var packer = new DeflateStream(bytes, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return Convert.ToBase64String(bytes.ToArray()).TrimEnd('=').Replace('+', '-').Replace('/', '_');
    }

    private static string Unpack(string packed)
    {
        string padded = packed.Replace('-', '+').Replace('_', '/') + new string('=', -packed.Length & 3);
        using var unpacker = new DeflateStream(
            new MemoryStream(Convert.FromBase64String(padded)),
            CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; bytes.Length < MostBytes && (count = unpacker.Read(block)) > 0;)
        {
            bytes.Write(block, 0, count);
        }

        return Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    [GeneratedRegex(@"^run([0-9]{1,4})-[0-9A-F]{8}(\.|$)")]
    private static partial Regex Cell();

    private JsonObject ToJson() => new()
    {
        ["run"] = Header.ToJson(),
        ["count"] = Count,
        ["positions"] = Positions,
        ["checks"] = new JsonArray([.. Checks.Select(check => check.ToJson())]),
    };
}
