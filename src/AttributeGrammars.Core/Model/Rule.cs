namespace AttributeGrammars.Core.Model;

/// <summary>One statement of a rules method.</summary>
/// <param name="Target">What it defines or contributes to. Null for an effect.</param>
/// <param name="Value">The value, the first of a chain, the item, the effect, or a fixed point's bottom.</param>
internal sealed record Rule(RuleKind Kind, Place Place, Target? Target, Function Value)
{
    /// <summary>A chain's step, a contribution's condition, or a fixed point's equality.</summary>
    public Function? Second { get; init; }

    /// <summary>The node that a contribution goes to, if that isn't the nearest enclosing one.</summary>
    public Function? To { get; init; }

    public IEnumerable<Function> Functions => new[] { Value, Second, To }.OfType<Function>();

    public IEnumerable<Read> Reads => Functions.SelectMany(function => function.Reads);
}

/// <param name="Owner">Empty for the node itself, else the name of a child or of a computed child.</param>
/// <param name="Type">The id of the type that declares the attribute; for a contribution, of the type that it names.</param>
internal sealed record Target(string Owner, string Attribute, string Type)
{
    /// <summary>In an aspect, the property or field by which the rule names the child. Its code is outside the node.</summary>
    public string? Through { get; init; }
}

internal enum RuleKind
{
    Define,
    DefineEach,
    Chain,
    ChainBack,
    Contribute,
    ContributeAll,
    ContributeIfNotNull,
    Do,
    Fixpoint,
}

internal static class RuleKinds
{
    public static bool IsContribution(this RuleKind kind) =>
        kind is RuleKind.Contribute or RuleKind.ContributeAll or RuleKind.ContributeIfNotNull;
}
