using System.Diagnostics;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace LatticeQmc.Cmdlets;

/// <summary>A rule that went through JSON, CSV, Clixml, a job or remoting. Its stored figures are never read.</summary>
internal static class SerializedRule
{
    private const int StopPollMilliseconds = 100;

    /// <summary>A row that only poses a problem may have a vector too, but no method.</summary>
    public static bool IsRule(object? value) => Argument.Unwrap(value) switch
    {
        LatticeRule => true,
        null or string or ValueType => false,
        object record =>
            Argument.Property(record, nameof(LatticeRule.GeneratingVector)) is not null
                && Argument.Property(record, nameof(LatticeRule.Method)) is not null,
    };

    public static LatticeRule Rebind(object record, Execution? execution = null)
    {
        if (Argument.Unwrap(record) is LatticeRule live)
        {
            return live;
        }

        if (Argument.TryGetProperty(record, "Format", out _) && Argument.TryGetProperty(record, "Checksum", out _))
        {
            throw new LatticeInputException(
                "Rule",
                $"it is the content of a file from Export-LatticeRule.",
                $"Read that file with Import-LatticeRule.");
        }

        long[] vector =
            VectorArgumentAttribute.ToVector(Argument.Property(record, nameof(LatticeRule.GeneratingVector)));
        if (Whole(record, nameof(LatticeRule.Dimension)) is long dimension && dimension != vector.Length)
        {
            throw new LatticeInputException(
                "Rule",
                $"its Dimension is {dimension}, and its GeneratingVector has {vector.Length} components.",
                $"Make the two agree.");
        }

        long pointCount = Whole(record, nameof(LatticeRule.PointCount))
            ?? throw new LatticeInputException(
                "Rule",
                $"it has no PointCount.",
                $"Keep all of a rule's properties when you store it.");
        string? carried = Argument.Property(record, nameof(LatticeRule.ExactSequences))?.ToString();
        var sequences = new SerializedSequences(record, carried is null ? null : SequenceCarrier.Read(carried));
        ConstructionMethod method = Choice<ConstructionMethod>(record, nameof(LatticeRule.Method))
            ?? ConstructionMethod.Given;
        var definition = new RuleDefinition(pointCount, vector, method)
        {
            Name = Argument.Property(record, nameof(LatticeRule.Name)) is { } name ? NameText(name) : null,
            MinimumPointCount = Whole(record, nameof(LatticeRule.MinimumPointCount)),
            Promise = sequences.ToPromise(method, vector.Length),
            Lambda = Argument.Property(record, nameof(LatticeRule.Lambda)) is { } lambda
                ? NumberArgument.ToReal(nameof(LatticeRule.Lambda), lambda)
                : null,
            Iterations = Whole(record, nameof(LatticeRule.Iterations)) is long iterations
                ? int.CreateSaturating(iterations)
                : null,
        };
        definition.Promise.Check(vector.Length);

        // An edited rule is no longer what its method built, and has no claim to the a priori bound for its λ.
        bool isAsBuilt = SequenceCarrier.Write(definition) == carried;
        return LatticeRule.Create(isAsBuilt ? definition : definition.AsGiven(), execution ?? DuringBinding());
    }

    /// <summary>JSON holds a choice's number, CSV its name, and Clixml both.</summary>
    public static T? Choice<T>(object record, string name)
        where T : struct, Enum
    {
        if (Argument.Property(record, name) is not { } value)
        {
            return null;
        }

        return Cmdlets.Choice.TryRead($"{Argument.Unwrap(value)}", out T choice)
            ? choice
            : throw new LatticeInputException(
                "Rule",
                $"its {name} is {Argument.Describe(value)}.",
                $"{Cmdlets.Choice.Remedy<T>()}");
    }

    private static long? Whole(object record, string name) =>
        Argument.Property(record, name) is { } value ? NumberArgument.ToWhole(name, value) : null;

    // ConvertFrom-Json turns text that looks like a date into one.
    private static string NameText(object name) => Argument.Unwrap(name) is DateTime time
        ? time.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture)
        : LanguagePrimitives.ConvertTo<string>(name);

    /// <summary>
    /// While parameters bind, neither -ThrottleLimit nor a cancellation token is at hand. One thread is within any
    /// limit, and a script block, even one that does nothing, throws once its pipeline has been stopped.
    /// </summary>
    private static Execution DuringBinding()
    {
        var clock = Stopwatch.StartNew();
        void NoticeStop(string activity, double fraction)
        {
            if (clock.ElapsedMilliseconds > StopPollMilliseconds && Runspace.DefaultRunspace is not null)
            {
                clock.Restart();
                ScriptBlock.Create("$null").Invoke();
            }
        }

        return new() { Threads = 1, OnProgress = NoticeStop };
    }
}
