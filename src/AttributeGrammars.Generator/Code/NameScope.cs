using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Code;

/// <summary>Gives out identifiers that differ from one another and from the given ones.</summary>
internal sealed class NameScope(IEnumerable<string> taken, StringComparer? comparer = null)
{
    private readonly HashSet<string> taken = new(taken.Select(name => name.TrimStart('@')), comparer);
    private readonly Dictionary<object, string> names = [];

    public static string CamelCase(string name) => name.Length == 0 ? name : char.ToLowerInvariant(name[0]) + name.Substring(1);

    public string Fresh(string wanted)
    {
        var name = wanted;
        for (var n = 2; !taken.Add(name); n++)
        {
            name = FormattableString.Invariant($"{wanted}_{n}");
        }

        return CSharpText.Identifier(name);
    }

    /// <summary>The same name each time for the same thing.</summary>
    public string For(object thing, string wanted) => names.TryGetValue(thing, out var name) ? name : names[thing] = Fresh(wanted);
}
