using AttributeGrammars.Core.Analysis;
using AttributeGrammars.Core.Lowering;
using AttributeGrammars.Core.Model;

namespace AttributeGrammars.Tests.Analysis;

/// <summary>The grammar is given as a model, because compiling this many types would be all that the test did.</summary>
public class DeepGrammarTests
{
    private const int Depth = 3_000;

    [Theory]
    [InlineData(false, "L-attributed")]
    [InlineData(true, "in no class")]
    public void Thousands_of_nested_symbols_are_analysed_on_a_small_stack(bool isCircular, string expected)
    {
        var lowered = Lowerer.Lower(new([.. Enumerable.Range(0, Depth).Select(level => Level(level, isCircular))]));
        var (found, cycles) = ("", 0);
        var thread = new Thread(
            () =>
            {
                var verdict = Verdicts.Of(lowered, CancellationToken.None);
                (found, cycles) = (verdict.Classify(CancellationToken.None).ToString(), verdict.Findings.Count);
            },
            maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();

        Assert.Empty(lowered.Findings);
        Assert.Equal((expected, isCircular ? 1 : 0), (found, cycles));
    }

    private static NodeType Level(int level, bool isCircular)
    {
        var (id, below) = ($"Level{level}", $"Level{level + 1}");
        var (ownIn, childOut) = (new Read(ReadKind.Self, "", "In", id, Place.OfType(id)), new Read(ReadKind.Child, "Child", "Out", below, Place.OfType(id)));
        var isLast = level == Depth - 1;
        return new(id, id, IsProduction: true)
        {
            Attributes = [new("In", AttributeKind.Inherited, "int"), new("Out", AttributeKind.Synthesized, "int")],
            Members = isLast ? [] : [new("Child", MemberKind.Child, new(below) { Node = below }, "Child")],
            Rules = isLast
                ? [Define(0, new("", "Out", id), ownIn)]
                : [Define(0, new("", "Out", id), childOut), Define(1, new("Child", "In", below), level == 0 && isCircular ? childOut : ownIn)],
        };

        Rule Define(int number, Target target, Read read) => new(RuleKind.Define, new(PlaceKind.Rule, id, "Semantics", number), target, new($"Rule{number}") { Reads = [read] });
    }
}
