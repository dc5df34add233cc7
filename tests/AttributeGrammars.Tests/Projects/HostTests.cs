namespace AttributeGrammars.Tests.Projects;

/// <summary>Deep evaluation where the process itself matters.</summary>
[Collection(Workshop.Name)]
[Trait("Category", Workshop.Name)]
public class HostTests(Workshop workshop)
{
    [Needs("node")]
    public void Under_WebAssembly_a_deep_tree_gives_its_value_or_an_exception()
    {
        workshop.Write("wasm/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk.WebAssembly">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit>
                <InvariantGlobalization>true</InvariantGlobalization><WasmFingerprintAssets>false</WasmFingerprintAssets><CompressionEnabled>false</CompressionEnabled>
              </PropertyGroup>
              {workshop.PackageReference}
            </Project>
            """);
        workshop.Write("wasm/Static.cs", Sums("Static"));
        workshop.Write("wasm/OnDemand.cs", Sums("OnDemand"));
        workshop.Write("wasm/Program.cs", """
            foreach (var terms in new[] { 2_000, 200_000, 2_000 })
            {
                Func<int>[] reads =
                [
                    () => Static.Sum.Of(terms).Value, () => Static.Sum.Of(terms).Scaled(1),
                    () => OnDemand.Sum.Of(terms).Value, () => OnDemand.Sum.Of(terms).Scaled(1),
                ];
                Console.WriteLine(string.Join(' ', reads.Select(Outcome)));
            }

            static string Outcome(Func<int> read)
            {
                try { return $"{read()}"; }
                catch (AttributeGrammars.EvaluationException e) when (e.Message.Contains("too deep")) { return "deep"; }
            }
            """);
        workshop.Write("wasm/main.mjs", """
            import { dotnet } from './bin/Release/net10.0/wwwroot/_framework/dotnet.js';
            await (await dotnet.create()).runMain();
            """);
        workshop.Succeed("wasm", "build", "-c", "Release");
        workshop.Write("wasm/package.json", """{ "type": "module" }""");
        Assert.Equal((0, "2000 2000 2000 2000\ndeep deep deep deep\n2000 2000 2000 2000"), workshop.Run("node", "wasm", "main.mjs"));
    }

    [Fact]
    public void Rules_that_allocate_on_a_deep_stack_cause_few_collections()
    {
        workshop.WriteProject("paced/App.csproj", "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType>", workshop.PackageReference);
        workshop.Write("paced/Program.cs", """
            using AttributeGrammars;

            var chain = Enumerable.Range(0, 1_000_000).Aggregate(new Link(null), (rest, _) => new Link(rest));
            var (collections, budget) = (GC.CollectionCount(0), (long)GC.GetConfigurationVariables()["GCGen0MaxBudget"]);
            var asUsual = chain.Bytes / budget;
            Console.Write($"{asUsual > 100} {GC.CollectionCount(0) - collections < asUsual / 2} {System.Runtime.GCSettings.LatencyMode}");

            [Production] partial class Link(Link? rest)
            {
                static byte[] garbage = [];
                [Synthesized] public partial long Bytes { get; }
                void Semantics(Rules r) => r.Define(Bytes, () => (rest?.Bytes ?? 0) + (garbage = new byte[500]).Length);
            }
            """);
        workshop.Write("paced/runtimeconfig.template.json", """{ "configProperties": { "System.GC.Gen0Size": 4000000, "System.GC.Gen0MaxBudget": 4000000 } }""");
        Assert.Equal("True True Interactive", workshop.Succeed("paced", "run"));
    }

    private static string Sums(string mode) => $$"""
        using AttributeGrammars;

        namespace {{mode}};

        [Production, Grammar(Evaluation = Evaluation.{{mode}})]
        partial class Sum(Sum? rest)
        {
            [Synthesized] public partial int Value { get; }
            [Synthesized(Compute = ComputeMode.OnEveryRead)] public partial int Scaled(int factor);

            public static Sum Of(int terms) => Enumerable.Range(1, terms - 1).Aggregate(new Sum(null), (sum, _) => new Sum(sum));

            void Semantics(Rules r)
            {
                r.Define(Value, () => (rest?.Value ?? 0) + 1);
                r.Define(Scaled, (int factor) => (rest?.Scaled(factor) ?? 0) + factor);
            }
        }
        """;
}
