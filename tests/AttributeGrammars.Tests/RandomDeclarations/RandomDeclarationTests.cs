namespace AttributeGrammars.Tests.RandomDeclarations;

/// <summary>However a node keeps its members, its rules read what the same program in plain C# does, or the user is told.</summary>
public class RandomDeclarationTests
{
    private const int BatchSize = 80;

    /// <summary>A member that is no child or a read of one, a child that isn't stored, and two names that a base tells apart.</summary>
    private static readonly string[] Explanations = ["ATG0007", "ATG0017", "ATG0023", "ATG0032"];

    /// <summary>Rules read a child through two fields that hold different nodes, one node fills two children, or a getter changes a copy's child.</summary>
    private static readonly string[] Refusals = ["are one child", "at two places", "its getter changes"];

    [Theory]
    [InlineData("Static", 0)]
    [InlineData("OnDemand", 1_000_000)]
    public void Values_agree_after_construction_a_change_with_and_a_copy(string evaluation, int firstSeed)
    {
        List<Outcome> outcomes = [];
        for (var batch = 0; batch < TestScale.Factor; batch++)
        {
            outcomes.AddRange(Compare([.. Enumerable.Range(firstSeed + (batch * BatchSize), BatchSize).Select(seed => new Declaration(seed))], evaluation));
        }

        var faults = outcomes.FindAll(outcome => outcome.Fault is not null);
        Assert.True(faults.Count == 0, $"{faults.Count} faults:\n{string.Join('\n', faults.OrderBy(outcome => outcome.Fault!.Length).Take(3).Select(outcome => outcome.Fault))}");

        // An explanation passes too, so most must do without. About seven in ten do.
        Assert.InRange(outcomes.Count(outcome => outcome.Agrees), outcomes.Count * 6 / 10, outcomes.Count - 1);
    }

    private static IEnumerable<Outcome> Compare(List<Declaration> declarations, string evaluation)
    {
        var compiled = Compiled.From(declarations.Select(declaration => declaration.AsGrammar(evaluation)));
        var plain = Compiled.From(declarations.Select(declaration => declaration.AsPlainCode())).Load();
        var generated = compiled.Load();
        for (var i = 0; i < declarations.Count; i++)
        {
            var problems = compiled.Problems.Where(problem => problem.File == $"File{i}.cs" && problem.Id.StartsWith("ATG", StringComparison.Ordinal)).ToList();
            var script = $"Seed{declarations[i].Seed}.Script.Run";
            var outcome = problems.Exists(problem => problem.Id != "ATG0017")
                ? Judge(problems)
                : Judge(plain.Call<List<string>>(script), generated.Call<List<string>>(script), isWarned: problems.Count > 0);
            yield return outcome.Fault is null ? outcome : outcome with { Fault = $"{outcome.Fault}\n{declarations[i].AsGrammar(evaluation)}" };
        }
    }

    private static Outcome Judge(List<Reported> problems) =>
        new(Agrees: false, problems.Exists(problem => Explanations.Contains(problem.Id)) ? null : string.Join('\n', problems));

    /// <param name="isWarned">Whether it has a member that is no child, whose node nothing gives its inherited value.</param>
    private static Outcome Judge(List<string> expected, List<string> actual, bool isWarned)
    {
        // Once a child is replaced, what was derived from it lies outside the tree, and a copy derives it anew.
        var compared = expected.Zip(actual).Take(isWarned ? Declaration.LinesBeforeAChange : expected.Count);
        var different = compared.Where(pair => pair.First != pair.Second).ToList();
        var wrong = different.FindAll(pair => !IsExplained(pair.Second) && !(isWarned && pair.Second.Contains("needs Scale", StringComparison.Ordinal)));
        return new(different.Count == 0, wrong.Count == 0 ? null : $"In step {actual.IndexOf(wrong[0].Second)}, {wrong[0].Second} is not {wrong[0].First}");
    }

    private static bool IsExplained(string line) =>
        line.StartsWith("throws", StringComparison.Ordinal) && Refusals.Any(refusal => line.Contains(refusal, StringComparison.Ordinal));

    private sealed record Outcome(bool Agrees, string? Fault);
}
