using System.Management.Automation;
using System.Management.Automation.Internal;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// Warns of a piped column that all but names a parameter. PowerShell ignores it, and without
/// its OrderBound a problem gets a guarantee that does not hold.
/// </summary>
internal sealed class ColumnSpelling(PSCmdlet cmdlet)
{
    private const int LongestSlip = 2;

    // The public way to see the whole record is one more parameter, which would mean nothing to a user.
    private static readonly PropertyInfo? PipedObject = typeof(InternalCommand).GetProperty("CurrentPipelineObject", BindingFlags.Instance | BindingFlags.NonPublic);

    private readonly HashSet<string> _seen = new(StringComparer.OrdinalIgnoreCase);

    public void CheckCurrentRecord()
    {
        if (PipedObject?.GetValue(cmdlet) is not PSObject { BaseObject: PSCustomObject } record)
        {
            return;
        }

        foreach (string column in record.Properties.Select(property => property.Name).Where(_seen.Add))
        {
            if (UnboundColumnParameters().FirstOrDefault(name => record.Properties[name] is null && AreAlike(column, name)) is string meant)
            {
                cmdlet.WriteWarning($"The column {NumberText.Quote(column)} names no parameter and is ignored. If it is meant for -{meant}, rename it to {meant}.");
            }
        }
    }

    private IEnumerable<string> UnboundColumnParameters() => cmdlet.MyInvocation.MyCommand.Parameters.Values
        .Where(parameter => parameter.ParameterSets.Values.Any(set => set.ValueFromPipelineByPropertyName))
        .Select(parameter => parameter.Name)
        .Where(name => !cmdlet.MyInvocation.BoundParameters.ContainsKey(name));

    /// <summary>The same letters, but for a slip in one place.</summary>
    private static bool AreAlike(string column, string parameter)
    {
        (string given, string wanted) = (Letters(column), Letters(parameter));
        int start = given.AsSpan().CommonPrefixLength(wanted);
        int end = given.Skip(start).Reverse().Zip(wanted.Skip(start).Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return Math.Max(given.Length, wanted.Length) - start - end <= LongestSlip;
    }

    private static string Letters(string name) => string.Concat(name.Where(char.IsAsciiLetter)).ToUpperInvariant();
}
