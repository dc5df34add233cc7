using AttributeGrammars;

// A for loop has no translation of its own: it forwards to a child made of plainer statements, which is attributed like any other.
namespace Textbook.Desugaring;

internal static class Example
{
    public static void Run()
    {
        var loop = new For("i", 1, 3, new For("j", 1, 2, new Assign("sum", "sum + i * j")));
        loop.Evaluate(indent: "  ");
        Console.Write($"Two for loops become\n{loop.Code}");
    }
}

[Nonterminal]
internal abstract partial record Statement
{
    [Inherited(Copy = true)] public partial string Indent { get; }

    [Synthesized] public partial string Code { get; }
}

/// <summary>The body is a terminal here, and a child only in the expansion, so it is evaluated once however deep loops nest.</summary>
[Production]
internal sealed partial record For(string Counter, int From, int To, [Terminal] Statement Body) : Statement
{
    [Synthesized(Forward = true)] public partial Statement Expansion { get; }

    void Semantics(Rules r) => r.Define(Expansion, () => new Sequence(
    [
        new Assign(Counter, $"{From}"),
        new While($"{Counter} <= {To}", new Sequence([Body, new Assign(Counter, $"{Counter} + 1")])),
    ]));
}

[Production]
internal sealed partial record While(string Condition, Statement Body) : Statement
{
    void Semantics(Rules r)
    {
        r.Define(Body.Indent, () => Indent + "  ");
        r.Define(Code, () => $"{Indent}while {Condition}\n{Body.Code}");
    }
}

[Production]
internal sealed partial record Sequence(IReadOnlyList<Statement> Steps) : Statement
{
    void Semantics(Rules r) => r.Define(Code, () => string.Concat(Steps.Select(step => step.Code)));
}

[Production]
internal sealed partial record Assign(string Variable, string Value) : Statement
{
    void Semantics(Rules r) => r.Define(Code, () => $"{Indent}{Variable} := {Value}\n");
}
