using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Generator.Reading.Results;

/// <summary>A rule's lambda as a method, in the forms for static and for on-demand evaluation.</summary>
/// <param name="Scheduled">Null if static evaluation has no use for it.</param>
internal sealed record FunctionText(string Name, string ResultType, FunctionForm? Scheduled, FunctionForm OnDemand)
{
    /// <summary>An overload for Translate, which takes children's results instead of children.</summary>
    public FunctionForm? Treeless { get; init; }

    public bool IsUnsafe { get; init; }

    public bool IsAsync { get; init; }
}

/// <param name="Body">A block, or an expression.</param>
internal sealed record FunctionForm(Accessibility Access, bool IsStatic, EquatableArray<Parameter> Parameters, Excerpt Body, bool IsBlock);

/// <summary>Code from a rules method, and where it stood.</summary>
internal sealed record Excerpt(string Text, int Line, int Column);
