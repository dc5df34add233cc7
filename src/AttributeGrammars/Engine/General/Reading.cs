namespace AttributeGrammars.CompilerServices;

/// <summary>One way to read the text of a nonterminal: a rule, and a link for each of its symbols.</summary>
/// <param name="rule">The rule.</param>
/// <param name="parts">The links.</param>
/// <param name="isLastResort">Whether it leaves out an optional part that the next token could begin.</param>
internal sealed class Reading(EngineRule rule, StackLink[] parts, bool isLastResort)
{
    public EngineRule Rule => rule;

    public StackLink[] Parts => parts;

    public Score Score()
    {
        var (misgrouped, preference, names) = (Misgroupings() + (isLastResort ? 1 : 0), (long)rule.Prefer, 0);
        foreach (var part in parts)
        {
            misgrouped += part.Score.Misgrouped;
            preference += part.Score.Preference;
            names += part.Score.Names;
        }

        return new(misgrouped, preference, names);
    }

    public (int Start, int End)? Extent()
    {
        (int Start, int End)? whole = null;
        foreach (var part in parts)
        {
            whole = part.Extent is var (start, end) ? (whole?.Start ?? start, end) : whole;
        }

        return whole;
    }

    public bool IsSame(Reading other) => rule == other.Rule && parts.SequenceEqual(other.Parts);

    /// <summary>The table settles most precedence, but not where a third production has a conflict on the same token.</summary>
    private int Misgroupings()
    {
        if (rule.Associativity is null || parts.Length < 2)
        {
            return 0;
        }

        var onLeft = rule.Right[0] == rule.Left && parts[0].Best?.Rule is { Right: [_, .., var last] } left && last == rule.Left
            && BindsLooser(left, Associativity.Left);
        var onRight = rule.Right[^1] == rule.Left && parts[^1].Best?.Rule is { Right: [var first, _, ..] } right && first == rule.Left
            && BindsLooser(right, Associativity.Right);
        return (onLeft ? 1 : 0) + (onRight ? 1 : 0);
    }

    private bool BindsLooser(EngineRule operand, Associativity side) =>
        operand.Associativity is not null && (operand.Level < rule.Level || (operand.Level == rule.Level && rule.Associativity != side));
}

/// <summary>What decides between two readings of one text, weightiest first.</summary>
/// <param name="Misgrouped">How many operands go against precedence, and optional parts past the nearest production.</param>
/// <param name="Preference">The sum of the productions' Prefer.</param>
/// <param name="Names">How many keywords are read as names.</param>
internal readonly record struct Score(int Misgrouped, long Preference, int Names)
{
    public bool Beats(Score other) =>
        Misgrouped != other.Misgrouped ? Misgrouped < other.Misgrouped
        : Preference != other.Preference ? Preference > other.Preference
        : Names < other.Names;
}
