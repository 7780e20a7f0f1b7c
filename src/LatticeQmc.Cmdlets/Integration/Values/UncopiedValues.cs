using System.Collections;
using System.Data;
using System.Management.Automation;
using System.Reflection;

namespace LatticeQmc.Cmdlets;

/// <summary>Refuses an object that is not copied, and would not behave elsewhere as it does in the caller.</summary>
/// <param name="context">Says which members the scripts may use.</param>
/// <param name="isRemote">True when the object goes through remoting, and false when runspaces share it.</param>
internal sealed class UncopiedValues(ScriptContext context, bool isRemote)
{
    private readonly HashSet<Type> _travelling = [];

    /// <param name="label">The variable that holds it.</param>
    /// <param name="value">What the packer could not copy.</param>
    public void Check(string label, object value)
    {
        foreach (object part in ValueGraph.Walk(value))
        {
            if (part is ScriptBlock)
            {
                throw Refusal(
                    $"{label} holds a script block inside a {value.GetType().Name}, which cannot be copied.",
                    $"Keep it in a variable, an array, a list, a table or a record");
            }

            CheckClass(label, part as Type ?? part.GetType());
        }

        if (isRemote)
        {
            CheckTravels(label, value);
        }
    }

    /// <summary>Its scripts would run in the caller's runspace from several threads at once.</summary>
    public void CheckClass(string label, Type type)
    {
        // PowerShell calls an override, such as ToString, without being told to.
        bool MayRun(MethodInfo method) => context.Mentions(method.Name) || method.GetBaseDefinition() != method;
        if (!isRemote && type.IsScriptClass() && ScriptClass.BoundMethods(type).FirstOrDefault(MayRun) is { } method)
        {
            throw Refusal(
                $"{label} uses the PowerShell class {type.Name}, whose method {method.Name} needs this runspace.",
                $"Make the method a function, compile the class with Add-Type");
        }
    }

    private static bool IsText(object? value) => Argument.Unwrap(value) is string;

    /// <summary>Remoting keeps an object's own properties, and turns any object in those into text.</summary>
    private static bool Flattens(object? before, object? after) => Argument.Unwrap(before) switch
    {
        null or string or Enum or char => false,
        IDictionary => IsText(after),
        ICollection items when Argument.AsList(after) is { } list =>
            items.Cast<object?>().Zip(list.Cast<object?>()).Any(pair => Flattens(pair.First, pair.Second)),
        _ => IsText(after),
    };

    private void CheckTravels(string label, object value)
    {
        if (CollectionKind.Of(value) is not null)
        {
            throw Refusal(
                $"{label} holds a {value.GetType().Name} with a comparer of its own, which a session lacks.",
                $"Use a StringComparer");
        }

        PSPropertyInfo[] used = [.. PSObject.AsPSObject(value).Properties.Where(field => context.Names(field.Name))];
        if (used.Length == 0 || !_travelling.Add(value.GetType()))
        {
            return;
        }

        var arrived = PSObject.AsPSObject(PSSerializer.Deserialize(PSSerializer.Serialize(value, 1)));

        // A DataTable arrives as the list of its rows.
        bool IsLost(PSPropertyInfo field) =>
            field is PSProperty { IsGettable: true }
            && (value is DataTable
                || arrived.Properties[field.Name] is not { } copy
                || Flattens(field.Value, copy.Value));
        if (arrived.BaseObject is not System.Xml.XmlDocument && used.FirstOrDefault(IsLost) is { } lost)
        {
            throw Refusal(
                $"{label} holds a {value.GetType().Name}, whose {lost.Name} would not reach a session whole.",
                $"Put what the function needs in a table or a record");
        }
    }

    private LatticeInputException Refusal(FormattableString problem, FormattableString remedy) =>
        new(Integrand.Parameter, problem, $"{remedy}, or leave out {(isRemote ? "-Session" : "-ThrottleLimit")}.");
}
