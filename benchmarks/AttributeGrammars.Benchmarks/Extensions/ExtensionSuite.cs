using System.Runtime.Loader;
using AttributeGrammars.Generator;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static Benchmarks.Extensions.ExtensionSources;

namespace Benchmarks.Extensions;

/// <summary>A grammar in several assemblies against the same in one. Both are compiled here, from the same text.</summary>
internal static class ExtensionSuite
{
    private const string OnDemand = "Evaluation = Evaluation.OnDemand";
    private const int ForwardsInAHundred = 10;

    private static readonly Schedule Schedule = new(Rounds: 15, Seconds: 3, WarmUpSeconds: 2);

    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Extension", "Nodes", "One project, ns a node", "Host on demand ÷ one project", "Static host ÷ one project");
        PrintRows(timer, "Productions", [Trees("root.Body.Value")], [Trees("root.Body.Value")]);
        PrintRows(
            timer,
            "Productions and an aspect",
            [CostsInNodes, Trees("root.Body.Value + root.Body.Cost")],
            [CostsAsAspect, Trees("root.Body.Value + root.Body.Cost()")]);
    }

    private static void PrintRows(InterleavedTimer timer, string title, string[] whole, string[] split)
    {
        (string Name, Func<int, int, Func<int>> Prepare)[] forms =
        [
            ("whole", Load(string.Join('\n', [Host(OnDemand), Extension, .. whole]))),
            ("on demand", Load([Host($"Extensible = true, {OnDemand}"), Extension, .. split])),
            ("static", Load([Host("Extensible = true"), Extension, .. split])),
        ];
        foreach (var nodes in (int[])[2_000, 1_000_000])
        {
            var rivals = Array.ConvertAll(forms, form => (form.Name, Run: form.Prepare(nodes, ForwardsInAHundred)));
            if (rivals.DistinctBy(rival => rival.Run()).Count() > 1)
            {
                throw new InvalidOperationException("The forms disagree.");
            }

            var results = timer.Measure(Schedule, repeats: 1 + (20_000 / nodes), rivals);
            Table.Row(
                title,
                $"{nodes:N0}",
                $"{results["whole"].Clock / nodes:F1}",
                $"{results.Ratio("on demand", "whole").Clock:F2}",
                $"{results.Ratio("static", "whole").Clock:F2}");
        }
    }

    /// <summary>Compiles each text as an assembly that references those before it. The last makes the trees.</summary>
    private static Func<int, int, Func<int>> Load(params string[] projects)
    {
        var context = new AssemblyLoadContext(name: null);
        List<MetadataReference> references = [.. Net100.References.All, MetadataReference.CreateFromFile(typeof(Rules).Assembly.Location)];
        Type? trees = null;
        foreach (var (number, text) in projects.Index())
        {
            var image = Compile($"Part{number}", text, references);
            references.Add(MetadataReference.CreateFromImage(image));
            trees = context.LoadFromStream(new MemoryStream(image)).GetType("Trees");
        }

        return trees!.GetMethod("Prepare")!.CreateDelegate<Func<int, int, Func<int>>>();
    }

    private static byte[] Compile(string name, string text, List<MetadataReference> references)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release);
        var source = CSharpCompilation.Create(name, [CSharpSyntaxTree.ParseText("using AttributeGrammars;\n" + text)], references, options);
        CSharpGeneratorDriver.Create(new GrammarGenerator()).RunGeneratorsAndUpdateCompilation(source, out var generated, out _);
        using var image = new MemoryStream();
        var result = generated.Emit(image);
        return result.Success ? image.ToArray() : throw new InvalidOperationException(string.Join('\n', result.Diagnostics));
    }
}
