namespace AttributeGrammars.Tests.Snapshots;

/// <summary>Shows what a change does to generated code. To accept it, rename each <c>.received.txt</c> to <c>.verified.txt</c>.</summary>
public class GeneratedCodeTests
{
    [Theory]
    [InlineData("TwoVisits", Grammars.TwoVisits, "")]
    [InlineData("TwoVisits.Parallel", Grammars.TwoVisits, "Parallel = true")]
    [InlineData("TwoVisits.OnDemand.Trace", Grammars.TwoVisits, "Evaluation = Evaluation.OnDemand, Trace = true")]
    [InlineData("Lists", Grammars.Lists, "")]
    [InlineData("Lists.Parallel.Trace", Grammars.Lists, "Parallel = true, Trace = true")]
    [InlineData("Lists.Incremental", Grammars.Lists, "Incremental = true")]
    [InlineData("Lists.OnDemand", Grammars.Lists, "Evaluation = Evaluation.OnDemand")]
    [InlineData("Cases", Grammars.Cases, "")]
    [InlineData("Fixpoints", Grammars.Fixpoints, "")]
    [InlineData("Lazy", Grammars.Lazy, "")]
    [InlineData("Addresses", Grammars.Addresses, "")]
    public Task Generated_code_is_as_reviewed(string name, string grammar, string options)
    {
        var compiled = Compiled.From(grammar.Replace("OPTIONS", options, StringComparison.Ordinal)).Clean();
        var files = compiled.Generated.Select(file => $"==== {file.Key}\n{file.Value}");
        return Verifier.Verify(string.Join('\n', files)).UseDirectory("Expected").UseFileName(name).DisableDiff();
    }
}
