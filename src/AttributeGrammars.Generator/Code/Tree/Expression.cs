using System.Globalization;
using System.Runtime.CompilerServices;

namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>
/// Part of a line of C#, written as an interpolated string. The expressions in its holes stay in the tree as its parts,
/// so that a pass can find and replace them. A derived type says what a part means.
/// </summary>
[InterpolatedStringHandler]
internal record Expression
{
    public Expression(int literalLength, int formattedCount) => Parts = new((2 * formattedCount) + (literalLength > 0 ? 1 : 0));

    protected Expression(List<Expression> parts) => Parts = parts;

    public List<Expression> Parts { get; private init; }

    /// <summary>The one item, or a tuple of several.</summary>
    public static Expression Tuple(IReadOnlyList<Expression> items) => items.Count == 1 ? items[0] : $"({items})";

    public static Expression Concat(IEnumerable<Expression> parts) => new([.. parts]);

    public void AppendLiteral(string code) => Parts.Add(new Text(code));

    public void AppendFormatted(string? code) => AppendLiteral(code ?? "");

    public void AppendFormatted(int number) => AppendLiteral(number.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(Expression part) => Parts.Add(part);

    /// <summary>Puts commas between the items.</summary>
    public void AppendFormatted(IEnumerable<string> items) => AppendLiteral(string.Join(", ", items));

    /// <summary>Puts commas between the items.</summary>
    public void AppendFormatted(IEnumerable<Expression> items)
    {
        var start = Parts.Count;
        foreach (var item in items)
        {
            if (Parts.Count > start)
            {
                Parts.Add(Text.Comma);
            }

            Parts.Add(item);
        }
    }

    /// <summary>Offers each part for replacement, innermost first, and then the whole. What doesn't change is shared.</summary>
    public Expression Rewrite(Func<Expression, Expression> replace)
    {
        List<Expression>? changed = null;
        for (var i = 0; i < Parts.Count; i++)
        {
            var part = Parts[i].Rewrite(replace);
            if (!ReferenceEquals(part, Parts[i]))
            {
                (changed ??= [.. Parts])[i] = part;
            }
        }

        return replace(changed is null ? this : this with { Parts = changed });
    }

    public void ForEachLocal(Action<Local> action)
    {
        if (this is Local local)
        {
            action(local);
        }

        foreach (var part in Parts)
        {
            part.ForEachLocal(action);
        }
    }
}

/// <summary>Code that no pass looks into.</summary>
internal record Text(string Code) : Expression(NoParts)
{
    private static readonly List<Expression> NoParts = [];

    public static Text Comma { get; } = new(", ");

    public static Text This { get; } = new("this");
}

/// <summary>A local or a parameter. Its name is unique in its method.</summary>
internal sealed record Local(string Type, string Name) : Text(Name)
{
    public Expression Declaration => $"{Type} {Name}";
}

/// <summary>The empty bag, which has no type of its own.</summary>
internal sealed record Null() : Text("null");

internal sealed record Choice : Expression
{
    public Choice(Expression condition, Expression then, Expression otherwise)
        : base([condition, new Text(" ? "), then, new Text(" : "), otherwise])
    {
    }

    public Expression Condition => Parts[0];

    public Expression Then => Parts[2];

    public Expression Otherwise => Parts[4];
}
