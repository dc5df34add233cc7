using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Reads;

/// <summary>The rule itself, or a helper as called with arguments of certain origins.</summary>
internal sealed class Frame(IMethodSymbol? method, Origin receiver, Circumstances circumstances)
{
    /// <summary>Null for the rule.</summary>
    public IMethodSymbol? Method => method;

    public Origin This => receiver;

    public Circumstances Circumstances => circumstances;

    /// <summary>By the symbol of a local or a parameter, by that of a function for its result, and by an operation for its value.</summary>
    public Dictionary<object, Variable> Variables { get; } = [];

    /// <summary>The last pass that went through it.</summary>
    public int Pass { get; set; }
}

/// <summary>All that a variable is ever given, wherever in its method.</summary>
internal sealed class Variable
{
    public Origin Origin { get; set; } = Origin.None;

    /// <summary>The last pass that read it.</summary>
    public int ReadIn { get; set; }
}

/// <summary>When a helper runs.</summary>
/// <param name="OnlyIn">The type whose override it is, if that is below the type that gives the rule.</param>
/// <param name="NotIn">The ids of the types that override it again.</param>
/// <param name="IsGuess">
/// Whether it is just one of the project's implementations of a virtual method, which the rule may never meet.
/// </param>
internal sealed record Circumstances(INamedTypeSymbol? OnlyIn = null, EquatableArray<string> NotIn = default, bool IsGuess = false);
