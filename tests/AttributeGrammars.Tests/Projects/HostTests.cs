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

            Console.WriteLine(Letters.Parse(new string(' ', 1_100_000) + "ab").Text);

            static string Outcome(Func<int> read)
            {
                try { return $"{read()}"; }
                catch (AttributeGrammars.EvaluationException e) when (e.Message.Contains("too deep")) { return "deep"; }
            }

            [AttributeGrammars.Production("Text"), AttributeGrammars.Grammar] partial record Letters([AttributeGrammars.Token("[a-z]+")] string Text);
            """);
        workshop.Write("wasm/main.mjs", """
            import { dotnet } from './bin/Release/net10.0/wwwroot/_framework/dotnet.js';
            await (await dotnet.create()).runMain();
            """);
        workshop.Succeed("wasm", "build", "-c", "Release");
        workshop.Write("wasm/package.json", """{ "type": "module" }""");
        Assert.Equal((0, "2000 2000 2000 2000\ndeep deep deep deep\n2000 2000 2000 2000\nab"), workshop.Run("node", "wasm", "main.mjs"));
    }

    [Fact]
    public void Collections_are_put_off_on_a_deep_stack_and_in_a_long_parse_but_not_for_ever()
    {
        workshop.WriteProject("paced/App.csproj", "<TargetFramework>net10.0</TargetFramework><OutputType>Exe</OutputType>", workshop.PackageReference);
        workshop.Write("paced/Program.cs", """
            using AttributeGrammars;

            AppContext.SetSwitch("AttributeGrammars.PaceCollections", args is not ["off"]);
            var text = string.Concat(Enumerable.Repeat("x ", 2_000_000));
            var chain = Enumerable.Range(0, 300_000).Aggregate(new Link(null), (rest, _) => new Link(rest));
            Console.Write($"{Collections(() => Words.Parse(text))} {Collections(chain.Evaluate)} {System.Runtime.GCSettings.LatencyMode}");
            if (args is ["off"]) return;

            var most = Enumerable.Range(0, 30).Max(_ => Words.Parse(text).Items.Count > 0 ? GC.GetTotalMemory(false) : 0);
            Console.Write($" {most >> 20}");

            static int Collections(Action action)
            {
                var before = GC.CollectionCount(0);
                action();
                return GC.CollectionCount(0) - before;
            }

            [Production("{Items}"), Grammar] sealed partial record Words(IReadOnlyList<Word> Items);
            [Production("'x'")] sealed partial record Word { [Location] public partial SourceSpan Span { get; } }

            [Production] sealed partial class Link(Link? rest)
            {
                static byte[] garbage = [];
                [Synthesized] public partial long Bytes { get; }
                void Semantics(Rules r) => r.Define(Bytes, () => (rest?.Bytes ?? 0) + (garbage = new byte[200]).Length);
            }
            """);
        workshop.Write("paced/runtimeconfig.template.json", """{ "configProperties": { "System.GC.Gen0Size": 1000000, "System.GC.Gen0MaxBudget": 1000000 } }""");
        workshop.Succeed("paced", "build", "-o", "out");
        var (on, off) = (workshop.Succeed("paced", "out/App.dll").Split(' '), workshop.Succeed("paced", "out/App.dll", "off").Split(' '));

        Assert.InRange(Number(on[0]), 0, Number(off[0]) / 3);
        Assert.InRange(Number(on[1]), 0, Number(off[1]) / 3);
        Assert.Equal("Interactive", on[2]);

        // All thirty trees would take 2,400 MB. The budget allows 1,220, and a slow machine collects sooner, once a second.
        Assert.InRange(Number(on[3]), 0, 1600);

        static int Number(string text) => int.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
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
