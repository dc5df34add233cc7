using System.Globalization;
using System.Text.RegularExpressions;
using AttributeGrammars.Core.Model;
using AttributeGrammars.Generator.Diagnostics;
using Microsoft.CodeAnalysis;

namespace AttributeGrammars.Tests.Editor;

public class DiagnosticsPageTests
{
    private static readonly List<(string Id, string Text)> Sections =
    [
        .. File.ReadAllText(Path.Combine(Repository.Root, "docs", "diagnostics.md")).Split("\n## ").Skip(1).Select(section => (section[..section.IndexOf('\n')], section)),
    ];

    [Fact]
    public void Every_id_has_a_section_and_a_description_with_a_cause_and_a_fix()
    {
        Assert.Equal(Enum.GetValues<Problem>().Select(problem => problem.Id()), Sections.Select(section => section.Id));
        Assert.All(Enum.GetValues<Problem>(), problem =>
        {
            var descriptor = Descriptors.Of(problem);
            Assert.Empty(descriptor.HelpLinkUri);
            Assert.Matches(@"^[A-Z].{20,}\. [A-Z].{10,}\.$", descriptor.Description.ToString(CultureInfo.InvariantCulture));
            Assert.Equal(problem.IsError(), descriptor.DefaultSeverity == DiagnosticSeverity.Error);
        });
    }

    [Fact]
    public void The_package_sets_the_severity_of_every_id_that_is_no_warning()
    {
        var lines = File.ReadLines(Path.Combine(Repository.Root, "src", "AttributeGrammars", "Build", "AttributeGrammars.globalconfig"));
        var expected = Descriptors.All.Where(descriptor => descriptor.DefaultSeverity != DiagnosticSeverity.Warning).Select(descriptor =>
            $"dotnet_diagnostic.{descriptor.Id}.severity = {(descriptor.DefaultSeverity == DiagnosticSeverity.Error ? "error" : "suggestion")}");
        Assert.Equal(expected.Order(), lines.Where(line => line.StartsWith("dotnet_diagnostic", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public void Each_complete_example_gets_its_own_diagnostic_and_no_other()
    {
        var examples = Sections.SelectMany(section => Regex.Matches(section.Text, "```csharp\n(.*?)```", RegexOptions.Singleline), (section, block) => (section.Id, Code: block.Groups[1].Value)).ToList();
        var problems = Compiled.From(examples.Select((example, i) => $"namespace Example{i};\n{example.Code}")).Problems;
        Assert.NotEmpty(examples);
        Assert.Equal(examples.Select((example, i) => $"File{i}.cs {example.Id}").Order(StringComparer.Ordinal), problems.Select(problem => $"{problem.File} {problem.Id}").Distinct());
    }
}
