using System.Collections;
using System.Collections.Specialized;
using System.Data;
using System.Globalization;
using System.Management.Automation;
using System.Net;
using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace LatticeQmc.Cmdlets;

/// <summary>
/// The data in an object of the platform, as text, numbers and lists. Its fields will not do: they differ between
/// releases of .NET, and hold caches. Checkpoints store digests of these, so a type's content must stay as it is.
/// </summary>
internal static class ValueContent
{
    /// <summary>Null for an object that has a state and no data, such as a stream or a clock.</summary>
    public static object? Of(object plain) => plain switch
    {
        XmlNode node => node.OuterXml,
        XmlNodeList nodes => nodes.Cast<XmlNode>().ToArray(),
        JsonNode node => node.ToJsonString(),
        JsonElement element => element.ValueKind == JsonValueKind.Undefined ? "" : element.GetRawText(),
        JsonDocument document => document.RootElement,
        DataSet set => set.Tables,
        DataTable table => List(table.TableName, table.Columns, table.Rows),
        DataColumn column => column.ColumnName,
        DataRow row => row.RowState == DataRowState.Deleted ? "" : List(row.Table.Columns, row.ItemArray),
        DataRowView view => view.Row,
        NameValueCollection table => table.AllKeys.Select(key => List(key, table.GetValues(key))).ToArray(),
        StringDictionary table => table.Cast<DictionaryEntry>().ToDictionary(pair => pair.Key, pair => pair.Value),
        Regex pattern => List(pattern.ToString(), pattern.Options),
        CultureInfo culture => culture.Name,
        Encoding encoding => encoding.WebName,
        TimeZoneInfo zone => zone.Id,
        PSCredential credential => credential.UserName,
        FunctionInfo function => function.ScriptBlock,
        CommandInfo command => command.Name,
        PSModuleInfo module => module.Name,
        XObject or StringBuilder or Version or IPAddress or Capture => plain.ToString(),
        _ when plain.GetType().Name is "SemanticVersion" => plain.ToString(),
        _ when plain.GetType().Namespace is "System.Collections.Concurrent" => null,
        ICollection items => items.Cast<object?>().ToArray(),
        _ when HoldsNoData(plain) => "",
        _ when plain.GetType().Name is "Memory`1" or "ReadOnlyMemory`1" =>
            plain.GetType().GetMethod("ToArray")!.Invoke(plain, null),
        _ => IsRecord(plain) ? Members(plain) : null,
    };

    private static object?[] List(params object?[] items) => items;

    /// <summary>Locks, places to write to, and what ties an object of a PowerShell class to its runspace.</summary>
    private static bool HoldsNoData(object plain) =>
        plain is TextWriter or DBNull or WaitHandle or SemaphoreSlim or ManualResetEventSlim or CancellationToken
        || plain.GetType().Name is "Object" or "Lock" or "SessionStateInternal";

    /// <summary>A struct, or a result such as those of Measure-Object, Group-Object and Select-String.</summary>
    private static bool IsRecord(object plain) =>
        plain is ValueType
        || (plain.GetType().Namespace == "Microsoft.PowerShell.Commands"
            && plain.GetType().Name.EndsWith("Info", StringComparison.Ordinal));

    private static Dictionary<string, object?>? Members(object plain)
    {
        const BindingFlags Public = BindingFlags.Public | BindingFlags.Instance;
        try
        {
            IEnumerable<(string Name, object? Value)> properties = plain.GetType().GetProperties(Public)
                .Where(property => property.GetIndexParameters() is [] && property.PropertyType != plain.GetType())
                .Select(property => (property.Name, property.GetValue(plain)));
            return plain.GetType().GetFields(Public)
                .Select(field => (field.Name, Value: field.GetValue(plain)))
                .Concat(properties)
                .ToDictionary(member => member.Name, member => member.Value);
        }
        catch (Exception fault) when (fault is TargetInvocationException or NotSupportedException or ArgumentException)
        {
            return null;
        }
    }
}
