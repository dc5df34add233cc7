using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.RandomGrammars;

public class OptionMixTests
{
    [Fact]
    public void The_random_grammars_know_every_option() => Assert.Equal(
        typeof(GrammarAttribute).GetProperties().Where(option => option.CanWrite).Select(option => option.Name).Order(),
        Regex.Matches(OptionMixes.All.Arguments(), @"(\w+) = ").Select(match => match.Groups[1].Value).Distinct().Order());

    [Fact]
    public void The_mixes_lack_only_the_pairs_that_are_refused()
    {
        var mixes = OptionMixes.WithEveryPairOf(OptionMixes.All);
        var lacking =
            from one in OptionMixes.All.Members()
            from other in OptionMixes.All.Members().Where(other => other > one)
            from state in new[] { OptionSet.None, one, other, one | other }
            where !mixes.Exists(mix => (mix & (one | other)) == state)
            select state;

        Assert.Equal(OptionMixes.Refused.Append(OptionSet.LL1 | OptionSet.Glr).Order(), lacking.Order());
    }

    [Fact]
    public void Each_pair_that_is_refused_gets_the_diagnostic()
    {
        var sources = OptionMixes.Refused.Select((pair, i) => $"[Production(\"'a'\"), Grammar({pair.Arguments()})] partial record G{i};");
        Assert.Equal(
            OptionMixes.Refused.Select((_, i) => $"ATG0030 at G{i}"),
            Compiled.From(string.Join('\n', sources)).Problems.Select(problem => $"{problem.Id} at {problem.Text}"));
    }
}
