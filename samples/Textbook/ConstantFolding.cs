using AttributeGrammars;

// An optimizer is a rule that reads attributes and returns a better node. Each round finds what the last one has uncovered.
namespace Textbook.ConstantFolding;

internal static class Example
{
    public static void Run()
    {
        var scaled = new Operation(new Name("x"), '*', new Operation(new Name("width"), '+', new Number(-7)));
        Expr sum = new Operation(scaled, '+', new Operation(new Name("width"), '*', new Number(4)));
        sum.Evaluate(constants: new Dictionary<string, int> { ["width"] = 8 });
        Console.WriteLine($"Where width is 8, {sum.Text} folds to {Tree.RewriteAll(sum, (Expr expr) => Fold(expr)).Text}");
    }

    private static Expr? Fold(Expr expr) => expr switch
    {
        not Number and { Value: { } known } => new Number(known),
        Operation(var left, '*', Number(1)) => left,
        Operation(var left, '+', Number(0)) => left,
        _ => null,
    };
}

[Nonterminal]
internal abstract partial record Expr
{
    [Inherited(Copy = true)] public partial IReadOnlyDictionary<string, int> Constants { get; }

    /// <summary>Null unless it is known before the program runs.</summary>
    [Synthesized] public partial int? Value { get; }

    [Synthesized] public partial string Text { get; }
}

[Production]
internal sealed partial record Number(int Digits) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => Digits);
        r.Define(Text, () => $"{Digits}");
    }
}

[Production]
internal sealed partial record Name(string Spelling) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => Constants.TryGetValue(Spelling, out var known) ? known : null);
        r.Define(Text, () => Spelling);
    }
}

[Production]
internal sealed partial record Operation(Expr Left, char Sign, Expr Right) : Expr
{
    void Semantics(Rules r)
    {
        r.Define(Value, () => Sign == '+' ? Left.Value + Right.Value : Left.Value * Right.Value);
        r.Define(Text, () => $"({Left.Text} {Sign} {Right.Text})");
    }
}
