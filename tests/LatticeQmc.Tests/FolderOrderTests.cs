using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace LatticeQmc.Tests;

/// <summary>The engine is one namespace, so the compiler would let any folder use any other.</summary>
public partial class FolderOrderTests
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly
        | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly string Root = Path.GetFullPath(Path.Combine(ThisFolder(), "..", ".."));
    private static readonly string Engine = Path.Combine(Root, "src", "LatticeQmc");
    private static readonly string Map = File.ReadAllText(Path.Combine(Root, "docs", "code-map.md"));

    // The map's table is the one list of the folders, so the map cannot go stale.
    private static readonly List<string> Order =
        [.. MappedFolder().Matches(Map.Split("\n## ")[1]).Select(match => match.Groups[1].Value)];

    private static readonly Dictionary<string, string> Homes = (
        from path in Directory.EnumerateFiles(Engine, "*.cs", SearchOption.AllDirectories)
        let folder = Path.GetRelativePath(Engine, path).Split(Path.DirectorySeparatorChar)[0]
        where folder is not ("bin" or "obj")
        from match in TopLevelType().Matches(File.ReadAllText(path))
        select (match.Groups[1].Value, folder)).Distinct().ToDictionary();

    private static readonly Dictionary<short, OpCode> OpCodesByValue =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)).ToDictionary(code => code.Value);

    [Fact]
    public void The_map_lists_every_folder() => Assert.Equal(Homes.Values.Distinct().Order(), Order.Order());

    [Fact]
    public void A_folder_uses_only_those_above_it_in_the_map()
    {
        (string User, string Used)[] uses =
        [
            .. from type in typeof(LatticeRule).Assembly.GetTypes()
               from used in Used(type).SelectMany(Parts)
               where used.Assembly == type.Assembly && Homes.ContainsKey(Name(type)) && Homes.ContainsKey(Name(used))
               select (Name(type), Name(used)),
        ];
        Assert.Contains((nameof(RuleBuilder), nameof(RuleExtension)), uses);
        Assert.DoesNotContain((nameof(RuleExtension), nameof(RuleBuilder)), uses);
        Assert.Empty(uses.Distinct()
            .Where(use => Order.IndexOf(Homes[use.Used]) > Order.IndexOf(Homes[use.User]))
            .Select(use => $"{use.User} > {use.Used}"));
    }

    private static string Name(Type type) =>
        type.DeclaringType is null ? type.Name.Split('`')[0] : Name(type.DeclaringType);

    private static IEnumerable<Type> Parts(Type type) => type is null || type.IsGenericParameter
        ? []
        : [type, .. Parts(type.GetElementType()), .. type.GenericTypeArguments.SelectMany(Parts)];

    private static IEnumerable<Type> Used(Type type)
    {
        MethodBase[] methods = [.. type.GetMethods(Declared), .. type.GetConstructors(Declared)];
        return
        [
            type.BaseType,
            .. type.GetInterfaces(),
            .. type.GetFields(Declared).Select(field => field.FieldType),
            .. methods.Select(method => (method as MethodInfo)?.ReturnType),
            .. methods.SelectMany(method => method.GetParameters()).Select(parameter => parameter.ParameterType),
            .. methods.SelectMany(MembersInBody).Select(member => member as Type ?? member.DeclaringType),
        ];
    }

    private static IEnumerable<MemberInfo> MembersInBody(MethodBase method)
    {
        byte[] body = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < body.Length;)
        {
            OpCode code = OpCodesByValue[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            if (code.OperandType is OperandType.InlineField or OperandType.InlineMethod
                or OperandType.InlineTok or OperandType.InlineType)
            {
                Type[] methodArguments = method.IsGenericMethod ? method.GetGenericArguments() : null;
                Type[] typeArguments = method.DeclaringType.GetGenericArguments();
                int token = BitConverter.ToInt32(body, at);
                yield return method.Module.ResolveMember(token, typeArguments, methodArguments);
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(body, at)),
                _ => 4,
            };
        }
    }

    private static string ThisFolder([CallerFilePath] string path = "") => Path.GetDirectoryName(path);

    [GeneratedRegex(@"^\| `(\w+)` \|", RegexOptions.Multiline)]
    private static partial Regex MappedFolder();

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:class|record struct|record|struct|enum|interface) (\w+)",
        RegexOptions.Multiline)]
    private static partial Regex TopLevelType();
}
