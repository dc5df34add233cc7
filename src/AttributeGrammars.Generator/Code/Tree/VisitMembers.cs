using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Planning.Visits;
using AttributeGrammars.Generator.CSharp;

namespace AttributeGrammars.Generator.Code.Tree;

/// <summary>What the methods of one visit share. A verb in its name tells each from the others.</summary>
/// <param name="Stem">Unique in the grammar.</param>
/// <param name="Results">Their types.</param>
/// <param name="Parameters">The walk comes first.</param>
internal sealed record VisitSignature(string Stem, IReadOnlyList<string> Results, IReadOnlyList<Local> Parameters)
{
    /// <summary>The verb of the visit itself.</summary>
    public const string Eval = "Eval";

    /// <summary>The verb of the method that makes it on a new stack.</summary>
    public const string Deep = "Deep";

    /// <summary>Follows the verb in a variant that some pass has derived.</summary>
    public string Variant { get; init; } = "";

    public Local Walk => Parameters[0];

    public string ResultType => Results.Count == 0 ? "void" : CSharpText.Tuple(Results);

    public Expression Header(string verb) => Header(verb, ResultType);

    public Expression Header(string verb, string resultType) =>
        $"{resultType} {Call(verb, Parameters.Select(parameter => parameter.Declaration))}";

    /// <summary>A call that hands on the parameters.</summary>
    public Expression Call(string verb) => Call(verb, Parameters);

    public Expression Call(string verb, IEnumerable<Expression> arguments) => $"__{verb}{Variant}_{Stem}({arguments})";

    /// <summary>The statements that call another of the methods, and return what that gives.</summary>
    public Expression Return(string verb) => Results.Count == 0 ? $"{{ {Call(verb)}; return; }}" : (Expression)$"return {Call(verb)};";
}

/// <summary>A statement or a member that is spelled from a visit's signature.</summary>
internal abstract record VisitCode(VisitSignature Signature) : Statement
{
    /// <summary>Whether this is the member that the symbol's parents call.</summary>
    public bool IsIntroduction { get; init; }
}

/// <summary>A nonterminal's virtual method for a visit.</summary>
internal sealed record VisitDeclaration(VisitSignature Signature) : VisitCode(Signature)
{
    public override Expression Code => $"internal virtual {Signature.Header(VisitSignature.Eval)} => {Runtime.NotAProduction};";
}

/// <summary>Makes the visit on a new stack. It stands apart from the visit, which would otherwise allocate its closure each time.</summary>
internal sealed record DeepVisit(VisitSignature Signature) : VisitCode(Signature)
{
    public override Expression Code =>
        $"internal {Signature.Header(VisitSignature.Deep)} => {Signature.Walk}.OnNewStack(() => {Signature.Call(VisitSignature.Eval)});";
}

/// <summary>The first statement of a visit that recurses.</summary>
internal sealed record StackCheck(VisitSignature Signature) : VisitCode(Signature)
{
    public override Expression Code => $"if ({Signature.Walk}.IsDeep) {Signature.Return(VisitSignature.Deep)}";
}

/// <summary>One visit to a node of one production.</summary>
/// <param name="Names">Those that its body uses.</param>
internal sealed record VisitMethod(VisitSignature Signature, Production Production, NameScope Names, string Modifiers)
    : VisitCode(Signature)
{
    public string Verb { get; init; } = VisitSignature.Eval;

    public required Plan Plan { get; init; }

    public override Expression Code => $"{Modifiers} {Signature.Header(Verb)}";
}

/// <summary>One visit to the elements of an unrolled list, from the cursor on.</summary>
/// <param name="Names">Those that its body uses.</param>
internal sealed record SweepMethod(Expression Text, Production Production, NameScope Names, Cursor Cursor) : Line(Text);
