using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace AttributeGrammars;

/// <summary>What the <c>ToString</c> of a record, an anonymous type, a tuple or a pair puts together.</summary>
/// <param name="Opening">What comes before the first part.</param>
/// <param name="Parts">The values, which commas separate.</param>
/// <param name="Closing">What comes after the last.</param>
#if NET
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A value whose members were trimmed is shown by its own ToString.")]
#endif
internal sealed record PrintedForm(string Opening, IReadOnlyList<PrintedPart> Parts, string Closing)
{
    private const BindingFlags OwnPublic = BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, StrongBox<PrintedForm?>> Known = new();

    /// <summary>A node's <c>PrintMembers</c> leaves these out, and to read one could start an evaluation.</summary>
    private static readonly Type[] Unprinted =
        [typeof(SynthesizedAttribute), typeof(InheritedAttribute), typeof(CollectedAttribute), typeof(LocationAttribute)];

    /// <summary>Null if only the type's own <c>ToString</c> knows.</summary>
    public static PrintedForm? Of(Type type) => Known.GetValue(type, static type => new(Find(type))).Value;

    private static PrintedForm? Find(Type type)
    {
        if (type.GetMethod(nameof(ToString), Type.EmptyTypes) is not { DeclaringType: { } printer } toString)
        {
            return null;
        }

        var name = printer.Name.Split('`')[0];
        if (printer.Assembly == typeof(object).Assembly)
        {
            return OfFrameworkType(printer, name);
        }

        if (IsGenerated(printer) && name.Contains("AnonymousType"))
        {
            return InBraces("", MembersOf(printer));
        }

        return IsGenerated(toString) ? OfRecord(printer, name) : null;
    }

    private static PrintedForm? OfFrameworkType(Type type, string name) => name switch
    {
        nameof(Tuple) or nameof(ValueTuple) => OfTuple(type),
        nameof(KeyValuePair<,>) or nameof(DictionaryEntry) => new("[", [.. MembersOf(type).Select(PrintedPart.Unnamed)], "]"),
        _ => null,
    };

    /// <summary>The items past the seventh lie in a tuple of their own, but are printed in line.</summary>
    private static PrintedForm OfTuple(Type type) =>
        new("(", [.. MembersOf(type).Select(member => PrintedPart.Unnamed(member) with { IsInLine = member.Name == "Rest" })], ")");

    private static PrintedForm? OfRecord(Type type, string name)
    {
        List<MemberInfo> members = [];
        for (var level = type; level != typeof(object) && level != typeof(ValueType); level = level.BaseType!)
        {
            if (!HasGeneratedPrintMembers(level))
            {
                return null;
            }

            members.InsertRange(0, MembersOf(level));
        }

        return InBraces($"{name} ", members);
    }

    private static PrintedForm InBraces(string title, List<MemberInfo> members) =>
        new($"{title}{{ ", members.ConvertAll(PrintedPart.Named), members.Count == 0 ? "}" : " }");

    private static bool HasGeneratedPrintMembers(Type type) =>
        type.GetMethods(OwnPublic | BindingFlags.NonPublic).Any(method => method.Name == "PrintMembers" && IsGenerated(method));

    /// <summary>As they are declared. Reflection lists properties apart, but their backing fields show where they stand.</summary>
    private static List<MemberInfo> MembersOf(Type type)
    {
        var fields = type.GetFields(OwnPublic | BindingFlags.NonPublic);
        List<(MemberInfo Member, int Place)> members =
            [.. fields.Where(field => field.IsPublic).Select(field => (field, Array.IndexOf(fields, field)))];
        var latest = -1;
        foreach (var property in type.GetProperties(OwnPublic).Where(IsPrinted))
        {
            latest = Math.Max(latest, Array.FindIndex(fields, field => field.Name == $"<{property.Name}>k__BackingField"));
            members.Add((property, latest));
        }

        return [.. members.OrderBy(member => member.Place).Select(member => member.Member)];
    }

    private static bool IsPrinted(PropertyInfo property) =>
        property.GetMethod is { } getter
        && getter.GetParameters().Length == 0
        && getter.GetBaseDefinition().DeclaringType == getter.DeclaringType
        && !Array.Exists(Unprinted, marker => property.IsDefined(marker, inherit: false));

    private static bool IsGenerated(MemberInfo member) => member.IsDefined(typeof(CompilerGeneratedAttribute), inherit: false);
}

/// <summary>A field or a property in a <see cref="PrintedForm"/>.</summary>
/// <param name="Label">What comes before its value.</param>
/// <param name="Member">Where the value is.</param>
internal sealed record PrintedPart(string Label, MemberInfo Member)
{
    /// <summary>Whether its own parts continue those of its holder, without brackets.</summary>
    public bool IsInLine { get; init; }

    public static PrintedPart Named(MemberInfo member) => new($"{member.Name} = ", member);

    public static PrintedPart Unnamed(MemberInfo member) => new("", member);

    public object? ValueIn(object holder)
    {
        try
        {
            return Member is FieldInfo field ? field.GetValue(holder) : ((PropertyInfo)Member).GetValue(holder);
        }
        catch (TargetInvocationException wrapper) when (wrapper.InnerException is { } thrown)
        {
            throw thrown;
        }
        catch (NotSupportedException)
        {
            // Reflection can't give a span.
            return "…";
        }
    }
}
