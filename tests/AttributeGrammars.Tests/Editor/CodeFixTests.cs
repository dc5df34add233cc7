using AttributeGrammars.CodeFixes;
using AttributeGrammars.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;

namespace AttributeGrammars.Tests.Editor;

/// <summary>The testing library also checks that each diagnostic is local, and that fixing all at once gives the same text.</summary>
public class CodeFixTests
{
    private const string Expr = """
        using AttributeGrammars;

        [Nonterminal]
        abstract partial class Expr
        {
            [Inherited] public partial int Depth { get; }
            [Synthesized] public partial int Value { get; }
        }
        """;

    [Fact]
    public Task Missing_rules_are_added_with_copies_where_they_fit() => Verify<AddMissingRulesFix>("""
        using System;
        using AttributeGrammars;

        [Production]
        partial class {|ATG0003:{|ATG0003:Group|}|}(Expr r) : Expr;

        [Production]
        partial class {|ATG0003:Call|}(Expr[] arguments) : Expr
        {
            void Semantics(Rules rules) => rules.Define(Value, () => arguments.Length);
        }

        [Production]
        partial class {|ATG0003:Maybe|}(Expr? inner) : Expr
        {
            void Semantics(Rules r)
            {
                // Kept.
                r.Define(inner?.Depth, () => 1);
            }
        }
        """, """
        using System;
        using AttributeGrammars;

        [Production]
        partial class Group(Expr r) : Expr
        {
            void Semantics(Rules rules)
            {
                rules.Define(Value, () => r.Value);
                rules.Define(r.Depth, () => Depth);
            }
        }

        [Production]
        partial class Call(Expr[] arguments) : Expr
        {
            void Semantics(Rules rules)
            {
                rules.Define(Value, () => arguments.Length);
                rules.DefineEach(arguments, each => each.Depth, () => Depth);
            }
        }

        [Production]
        partial class Maybe(Expr? inner) : Expr
        {
            void Semantics(Rules r)
            {
                // Kept.
                r.Define(inner?.Depth, () => 1);
                r.Define(Value, () => throw new NotImplementedException());
            }
        }
        """, Expr);

    [Fact]
    public Task Partial_is_added_to_the_type_and_its_containers() => Verify<AddPartialFix>("""
        using AttributeGrammars;

        static class Outer
        {
            [Production] public sealed record {|ATG0020:One|};

            [Production]
            class {|ATG0020:Two|};
        }
        """, """
        using AttributeGrammars;

        static partial class Outer
        {
            [Production] public sealed partial record One;

            [Production]
            partial class Two;
        }
        """);

    [Fact]
    public Task An_unmarked_type_is_marked() => Verify<MarkNodeFix>("""
        using AttributeGrammars;

        [Production] partial class Root;

        /// <summary>Stays on top.</summary>
        abstract class {|ATG0021:Base|} { void Semantics(Rules r) { } }

        class {|ATG0021:Leaf|} : Base { void Semantics(Rules r) { } }
        """, """
        using AttributeGrammars;

        [Production] partial class Root;

        /// <summary>Stays on top.</summary>
        [Nonterminal]
        abstract partial class Base { void Semantics(Rules r) { } }

        [Production]
        partial class Leaf : Base { void Semantics(Rules r) { } }
        """);

    [Fact]
    public Task A_duplicate_rule_is_removed() => Verify<RemoveDuplicateRuleFix>("""
        using AttributeGrammars;

        [Production]
        partial class Number : Expr
        {
            void Semantics(Rules r)
            {
                r.Define(Value, () => 1);
                {|ATG0004:r.Define(Value, () => 2)|};
            }

            void More(Rules r) => {|ATG0004:r.Define(Value, () => 3)|};
        }
        """, """
        using AttributeGrammars;

        [Production]
        partial class Number : Expr
        {
            void Semantics(Rules r)
            {
                r.Define(Value, () => 1);
            }
        }
        """, Expr);

    [Theory]
    [InlineData("[Nonterminal]", "[Grammar(Evaluation = Evaluation.OnDemand)]\n[Nonterminal]")]
    [InlineData("[Nonterminal, Grammar(Evaluation = Evaluation.Static)]", "[Nonterminal, Grammar(Evaluation = Evaluation.OnDemand)]")]
    [InlineData("[Nonterminal, Grammar(MaxIterations = 5)]", "[Nonterminal, Grammar(MaxIterations = 5, Evaluation = Evaluation.OnDemand)]")]
    public Task The_start_symbol_in_another_file_is_switched_to_on_demand(string before, string after)
    {
        static string Use(string read) => $$"""
            using AttributeGrammars;
            [Production] partial class Use([Terminal] Expr target) : Expr { void Semantics(Rules r) => r.Define(Value, () => {{read}}); }
            """;

        return new Test<EvaluateOnDemandFix>
        {
            TestState = { Sources = { Use("{|ATG0007:target.Value|}"), Expr.Replace("[Nonterminal]", before, StringComparison.Ordinal) } },
            FixedState = { Sources = { Use("target.Value"), Expr.Replace("[Nonterminal]", after, StringComparison.Ordinal) } },
        }.RunAsync();
    }

    private static Task Verify<TFix>(string before, string after, params string[] others)
        where TFix : CodeFixProvider, new()
    {
        var test = new Test<TFix> { TestCode = before, FixedCode = after };
        foreach (var other in others)
        {
            test.TestState.Sources.Add(other);
            test.FixedState.Sources.Add(other);
        }

        return test.RunAsync();
    }

    private sealed class Test<TFix> : CSharpCodeFixTest<GrammarAnalyzer, TFix, DefaultVerifier>
        where TFix : CodeFixProvider, new()
    {
        public Test()
        {
            ReferenceAssemblies = new("net10.0");
            TestState.AdditionalReferences.AddRange(Sources.References);
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck | TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
            CodeFixTestBehaviors = CodeFixTestBehaviors.SkipFixAllInProjectCheck | CodeFixTestBehaviors.SkipFixAllInSolutionCheck;
        }

        protected override IEnumerable<Type> GetSourceGenerators() => [typeof(GrammarGenerator)];

        protected override ParseOptions CreateParseOptions() => Sources.ParseOptions;
    }
}
