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

    public ParsingMethod Method { get; init; }

    public bool TopDown => Method == ParsingMethod.LL1;

    public string MethodName => Method switch { ParsingMethod.LL1 => "LL(1)", ParsingMethod.Glr => "GLR", _ => "LALR(1)" };

    public bool Contextual { get; init; }

    public EquatableArray<string> Reserved { get; init; }

    public bool Indentation { get; init; }

    public bool Recover { get; init; }

    public bool Print { get; init; }

    public bool Incremental { get; init; }

    /// <summary>Whether this very parser can read a document, which always repairs its text.</summary>
    public bool ServesDocuments => Incremental && Recover;

    /// <summary>The options of [Grammar] that are set and need the table-driven engine, as the user writes them.</summary>
    public IEnumerable<string> EngineOptions =>
        new (bool IsSet, string Name)[]
        {
            (Method == ParsingMethod.Glr, "ParserKind.Glr"),
            (Contextual, "ScanningMode.Contextual"),
            (Reserved.Count > 0, nameof(Reserved)),
            (Indentation, nameof(Indentation)),
            (Recover, nameof(Recover)),
        }.Where(option => option.IsSet).Select(option => option.Name);
}

/// <param name="Id">The type's id in the grammar model.</param>
/// <param name="Name">What messages call it.</param>
/// <param name="Base">The id of the node type that it derives from.</param>
/// <param name="Syntax">What it declares.</param>
internal sealed record SyntaxType(string Id, string Name, string? Base, NodeSyntax Syntax)
{
    /// <inheritdoc cref="NodeType.Published"/>
    public bool IsImported { get; init; }

    /// <summary>The members that its constructor takes, in order, if it has a syntax string.</summary>
    public EquatableArray<Member> Parameters { get; init; }

    /// <summary>The parameter whose location a property gets, if it names one that holds a single token.</summary>
    public Member? TokenOf(FilledProperty location) => Parameters
        .Where(parameter => parameter is { Token: not null, Given.IsList: false })
        .FirstOrDefault(parameter => parameter.Name == location.Token || parameter.ParameterName == location.Token);
}
