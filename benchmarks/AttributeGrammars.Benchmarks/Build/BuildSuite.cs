using System.Text.RegularExpressions;

namespace Benchmarks.Build;

/// <summary>What the generator and the analyzer cost a build and an editor.</summary>
internal static class BuildSuite
{
    private const string Unrelated = "namespace Other; public class Unrelated { public int Method() => 41; }";

    private static readonly Schedule Schedule = Schedule.Exactly(5);

    /// <summary>They are made in this order, each where its text first occurs. A grammar without that text does without the edit.</summary>
    private static readonly (string Name, string Old, string New)[] Edits =
    [
        ("edit inside a rule", " + 1);", " + 2);"),
        ("edit to another file", "Method() => 41", "Method() => 42"),
        ("edit that adds a read", " + 2);", " + I0);"),
    ];

    public static void Print(InterleavedTimer timer, IReadOnlyList<string> grammar)
    {
        var sourceSize = Describe(grammar);
        var generatedSize = 0;
        Dictionary<string, int> changedOutputs = [];
        var results = timer.Measure(Schedule, costs =>
        {
            costs["compiler alone"] = CompileAlone(grammar);
            var session = Build(costs, "grammar", [.. grammar, Unrelated]);
            generatedSize = session.Outputs.Sum(output => output.Length);
            foreach (var (name, old, replacement) in Edits.Where(edit => session.Contains(edit.Old)))
            {
                var before = session.Outputs;
                costs[name] = Edit(session, old, replacement);
                changedOutputs[name] = session.Outputs.Except(before).Count();
            }

            Build(costs, "no grammar", [.. grammar.Select(WithoutGrammar)]);
        });

        Console.WriteLine($"{generatedSize:N0} characters generated, {(double)generatedSize / sourceSize:F2} times the source");
        Console.WriteLine($"Outputs changed: {string.Join(", ", changedOutputs.Select(edit => $"{edit.Value} by an {edit.Key}"))}");
        Show(results, "compiler alone", "grammar: build", "grammar: generator", "grammar: analyzer", "grammar: compiler");
        Show(results, ["grammar: generator and analyzer", .. changedOutputs.Keys]);
        Show(results, "no grammar: compiler", "no grammar: generator", "no grammar: analyzer");
    }

    public static void PrintScaling(InterleavedTimer timer, IReadOnlyList<string> small, IReadOnlyList<string> large)
    {
        Describe(small);
        Describe(large);
        var results = timer.Measure(Schedule, costs =>
        {
            foreach (var (name, files) in new[] { ("small", small), ("large", large) })
            {
                costs[$"{name}: compiler alone"] = CompileAlone(files);
                Build(costs, name, files);
            }
        });

        Show(results, "small: compiler alone", "large: compiler alone");
        Show(results, "small: generator and analyzer", "large: generator and analyzer");
        Show(results, "small: build", "large: build");
    }

    /// <summary>Prints the grammar's size, and gives it in characters.</summary>
    private static int Describe(IReadOnlyList<string> files)
    {
        var text = string.Concat(files);
        var (productions, rules) = (Regex.Count(text, @"\[Production"), Regex.Count(text, @"r\.Define"));
        Console.WriteLine($"{productions} productions, {rules} rules, {text.Length:N0} characters");
        return text.Length;
    }

    /// <summary>Without the generator, an attribute needs a body from the compiler.</summary>
    private static string WithPlainProperties(string file) => file.Replace("] public partial", "] public", StringComparison.Ordinal);

    private static string WithoutGrammar(string file)
    {
        var unmarked = Regex.Replace(WithPlainProperties(file), @"\[\w+\]", "");
        return unmarked.Replace("(Rules r)", "(Rules r, int other)", StringComparison.Ordinal);
    }

    private static Cost CompileAlone(IReadOnlyList<string> grammar)
    {
        List<string> files = [.. grammar.Select(WithPlainProperties)];
        return Cost.AfterCollecting(() => new Session(files).Emit());
    }

    private static Session Build(Dictionary<string, Cost> costs, string name, IReadOnlyList<string> files)
    {
        Session session = null!;
        var parsing = Cost.AfterCollecting(() => session = new(files));
        var generator = costs[$"{name}: generator"] = Cost.AfterCollecting(session.Generate);
        var compiler = costs[$"{name}: compiler"] = parsing + Cost.AfterCollecting(session.Emit);
        var analyzer = costs[$"{name}: analyzer"] = Cost.AfterCollecting(() => session.Analyze());
        costs[$"{name}: generator and analyzer"] = generator + analyzer;
        costs[$"{name}: build"] = generator + analyzer + compiler;
        return session;
    }

    private static Cost Edit(Session session, string old, string replacement)
    {
        var file = session.Edit(old, replacement);
        return Cost.AfterCollecting(() =>
        {
            session.Generate();
            session.Analyze(file);
        });
    }

    /// <summary>Prints each step's cost, and its ratio to the first step's.</summary>
    private static void Show(Results results, params string[] steps)
    {
        Console.WriteLine();
        Table.Header("Step", "Processor time, ms", "Clock, ms", "Allocated, MB");
        foreach (var step in steps)
        {
            var (cost, ratio) = (results[step], results.Ratio(step, steps[0]));
            Table.Row(
                step,
                $"{cost.Processor / 1e6:F0} ({ratio.Processor:F2}×)",
                $"{cost.Clock / 1e6:F0} ({ratio.Clock:F2}×)",
                $"{cost.Bytes / 1e6:F0} ({ratio.Bytes:F2}×)");
        }
    }
}
