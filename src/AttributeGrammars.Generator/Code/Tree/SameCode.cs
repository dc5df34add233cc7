namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>Compares parts of the tree by the code that they stand for.</summary>
internal sealed class SameCode : IEqualityComparer<Expression>, IEqualityComparer<Statement>
{
    public static SameCode Instance { get; } = new();

    public bool Equals(Expression x, Expression y) =>
        (x as Text)?.Code == (y as Text)?.Code && x.Parts.Count == y.Parts.Count && AreSame(x.Parts, y.Parts);

    public int GetHashCode(Expression obj)
    {
        var hash = (obj as Text)?.Code.GetHashCode() ?? 0;
        foreach (var part in obj.Parts)
        {
            hash = unchecked((hash * 31) + GetHashCode(part));
        }

        return hash;
    }

    public bool Equals(Statement x, Statement y) => Equals(x.Code, y.Code) && (x.Body ?? []).SequenceEqual(y.Body ?? [], this);

    public int GetHashCode(Statement obj) => GetHashCode(obj.Code);

    private bool AreSame(List<Expression> some, List<Expression> others)
    {
        for (var i = 0; i < some.Count; i++)
        {
            if (!Equals(some[i], others[i]))
            {
                return false;
            }
        }

        return true;
    }
}
