using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis.Text;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>What one rules method says. Its spans and lines count from the method's start.</summary>
internal sealed record MethodReading(string Name)
{
    /// <summary>In an aspect, the id of the node type that the method takes.</summary>
    public string? Node { get; init; }

    public EquatableArray<Rule> Rules { get; init; }

    public EquatableArray<FunctionText> Functions { get; init; }

    /// <summary>Its local functions, each as a method.</summary>
    public EquatableArray<Excerpt> LocalFunctions { get; init; }

    public EquatableArray<Finding> Findings { get; init; }

    public EquatableArray<ReadSite> ReadSites { get; init; }

    /// <summary>The statements that were left out because C# finds fault with them.</summary>
    public EquatableArray<int> BrokenStatements { get; init; }

    /// <summary>The documentation ids of the helpers that were followed to an attribute.</summary>
    public EquatableArray<string> Helpers { get; init; }

    /// <summary>Whether the reading rests on code outside the method, and not on declarations alone.</summary>
    public bool FollowedCalls { get; init; }

    /// <summary>Whether it uses names that only a generator will declare.</summary>
    public bool HasUnresolvedNames { get; init; }

    /// <summary>Whether it is marked obsolete, which lets it use what else is.</summary>
    public bool IsObsolete { get; init; }
}

internal sealed record ReadSite(int Statement, int Number, TextSpan Span);
