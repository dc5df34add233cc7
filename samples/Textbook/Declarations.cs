using AttributeGrammars;

// An inherited attribute passes a type down a list, a chain lays the variables out, and a collection makes the table.
namespace Textbook.Declarations;

internal static class Example
{
    public static void Run() => Console.WriteLine($"The table holds {string.Join(", ", Declarations.Parse("real x, y; int n;").Table)}");
}

[Production("{Lines ';'}"), Grammar]
internal sealed partial record Declarations(IReadOnlyList<Declaration> Lines)
{
    [Collected] public partial IReadOnlyList<string> Table { get; }

    void Semantics(Rules r) => r.Chain(Lines, line => line.Offset, first: () => 0, next: previous => previous.End);
}

[Production("Type {Names / ','}+")]
internal sealed partial record Declaration([Token("int|real")] string Type, IReadOnlyList<Variable> Names)
{
    [Inherited(Chain = nameof(End))] public partial int Offset { get; }

    [Synthesized] public partial int End { get; }

    void Semantics(Rules r) => r.DefineEach(Names, name => name.Type, () => Type);
}

[Production("Name")]
internal sealed partial record Variable([Token("[a-z]")] string Name)
{
    [Inherited] public partial string Type { get; }

    [Inherited(Chain = nameof(End))] public partial int Offset { get; }

    [Synthesized] public partial int End { get; }

    void Semantics(Rules r)
    {
        r.Define(End, () => Offset + (Type == "real" ? 8 : 4));
        r.Contribute((Declarations all) => all.Table, () => $"{Name}: {Type} at {Offset}");
    }
}
