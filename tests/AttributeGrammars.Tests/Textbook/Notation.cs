using System.Text.RegularExpressions;

namespace AttributeGrammars.Tests.Textbook;

/// <summary>
/// Turns a grammar written as on a blackboard into a user's C#. In <c>Pair: S -> A1 A2 name { Sum = A1.Size; A2.Start = 0 }</c>,
/// a child's type is its name without the final digit, a name in lower case is a string, and what the rules define is declared.
/// An attribute is an <c>int</c> unless a line such as <c>bool Ok</c> says otherwise. The first left side is the start symbol.
/// </summary>
internal static partial class Notation
{
    public static string ToCSharp(string grammar, string options = "")
    {
        var types = Declaration().Matches(grammar).ToDictionary(match => match.Groups[2].Value, match => match.Groups[1].Value);
        var productions = Production().Matches(grammar).Select(match => (
            Name: match.Groups[1].Value,
            Left: match.Groups[2].Value,
            Right: Split(match.Groups[3].Value, ' '),
            Rules: Split(match.Groups[4].Value, ';').Select(rule => rule.Split(" = ", 2)).ToList())).ToList();
        var attributes = productions
            .SelectMany(production => production.Rules.Select(rule => rule[0].Split('.') is [var child, var name]
                ? (Owner: TypeOf(child), Kind: "Inherited", Name: name)
                : (Owner: production.Left, Kind: "Synthesized", Name: rule[0])))
            .Distinct()
            .ToLookup(attribute => attribute.Owner, attribute => $"    [{attribute.Kind}] public partial {types.GetValueOrDefault(attribute.Name, "int")} {attribute.Name} {{ get; }}\n");
        var nonterminals = productions.Select(production => production.Left).Distinct().Select((name, i) =>
            $"[Nonterminal{(i == 0 ? $", Grammar({options})" : "")}]\npublic abstract partial record {name}\n{{\n{string.Concat(attributes[name])}}}\n");
        return string.Concat(nonterminals.Concat(productions.Select(production => $$"""
            [Production]
            public sealed partial record {{production.Name}}({{string.Join(", ", production.Right.Select(child => $"{TypeOf(child)} {child}"))}}) : {{production.Left}}
            {
                void Semantics(Rules r)
                {
            {{string.Concat(production.Rules.Select(rule => $"        r.Define({rule[0]}, () => {rule[1]});\n"))}}    }
            }

            """)));
    }

    /// <summary>Compiles the grammar, with a program if there is one.</summary>
    public static Compiled Compile(string grammar, string program = "", string options = "") => Compiled.From(ToCSharp(grammar, options), program);

    /// <summary>The class in the grammar's report.</summary>
    public static string Class(this Compiled compiled) => ClassIn(compiled.Report());

    public static string Report(this Compiled compiled) => Assert.Single(compiled.Diagnostics, diagnostic => diagnostic.Id == "ATG0009").Message;

    public static string ClassIn(string report) => Reported().Match(report).Groups[1].Value;

    private static string TypeOf(string child) => char.IsLower(child[0]) ? "string" : char.IsDigit(child[^1]) ? child[..^1] : child;

    private static string[] Split(string text, char separator) => text.Split(separator, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    [GeneratedRegex(@"^(\S+) (\w+)$", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"(\w+): (\w+) ->([^{]*)\{([^}]*)\}")]
    private static partial Regex Production();

    [GeneratedRegex(@"^The grammar of \w+ is (.*?)[.:]")]
    private static partial Regex Reported();
}
