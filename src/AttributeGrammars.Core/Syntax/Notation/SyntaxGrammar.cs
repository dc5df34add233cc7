using AttributeGrammars.Core.Model;
using AttributeGrammars.Core.Support;

namespace AttributeGrammars.Core.Syntax.Notation;

/// <summary>All that one start symbol's parser is built from. It compares by value, so it can key a cache.</summary>
/// <param name="Start">The id of the start symbol.</param>
/// <param name="Types">The grammar's node types, in a stable order.</param>
internal sealed record SyntaxGrammar(string Start, EquatableArray<SyntaxType> Types)
{
    public const string DefaultSkip = @"\s+";

    public string Skip { get; init; } = DefaultSkip;

    /// <summary>The id of the type that gives <see cref="Skip"/>, if that is another start symbol.</summary>
    public string? SkipOwner { get; init; }

    public bool IgnoreCase { get; init; }

    /// <summary>LL(1) rather than LALR(1).</summary>
    public bool TopDown { get; init; }
}

/// <param name="Id">The type's id in the grammar model.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Base">The id of the node type that it derives from.</param>
/// <param name="Syntax">What it declares.</param>
internal sealed record SyntaxType(string Id, string Name, string? Base, NodeSyntax Syntax)
{
    /// <summary>The members that its constructor takes, in order, if it has a syntax string.</summary>
    public EquatableArray<Member> Parameters { get; init; }
}
