namespace AttributeGrammars.Tests.OnDemand;

/// <summary>Ways to declare a grammar that each need other generated code.</summary>
public class DeclarationTests
{
    [Fact]
    public void Attributes_may_be_private_and_of_private_types() => Assert.Equal("3 7 11", Compiled.From("""
        Console.WriteLine($"{new Leaf(2).Open} {new Other().Open} {new Leaf(10).Open}");

        [Nonterminal, Grammar(Evaluation = Evaluation.OnDemand)]
        public abstract partial class Node
        {
            protected record struct Secret(int Value);
            [Synthesized] protected partial Secret Hidden { get; }
            [Synthesized(Keep = false)] private partial int Unkept { get; }
            [Synthesized] public partial int Open { get; }
            void Defaults(Rules r)
            {
                r.Define(Unkept, () => Hidden.Value + 1);
                r.Define(Open, () => Unkept);
            }
        }

        [Production]
        public sealed partial class Leaf(int value) : Node
        {
            private sealed record Box(int Value);
            [Synthesized] private partial Box Boxed { get; }
            [Synthesized] private partial Box Same(Box box);
            void Semantics(Rules r)
            {
                r.Define(Same, (Box box) => box);
                r.Define(Boxed, () => Same(new Box(value)));
                r.Fixpoint(Boxed, () => new Box(0));
                r.Define(Hidden, () => new Secret(Boxed.Value));
            }
        }

        [Production]
        public sealed partial class Other : Node
        {
            void Semantics(Rules r) => r.Define(Hidden, () => new Secret(6));
        }
        """).Run());

    [Fact]
    public void Members_may_have_the_names_that_generated_code_uses() => Assert.Equal("20 own", Compiled.From("""
        Console.WriteLine($"{new Fancy(new Item()).@class} {new Fancy(new Item()).Needs}");

        [Nonterminal, Grammar(Evaluation = Evaluation.OnDemand)]
        abstract partial class Plain(Item value)
        {
            public Item Value => value;
            [Synthesized] public partial int @class { get; }
            void Semantics(Rules r)
            {
                r.Define(Value.Region, () => 1);
                r.Define(@class, () => Value.Force(2));
            }
        }

        [Production]
        sealed partial class Fancy(Item value) : Plain(value)
        {
            public string Needs => "own";
            void Semantics(Rules r) => r.Define(Value.Region, () => 10);
        }

        [Production]
        sealed partial class Item
        {
            [Inherited] public partial int Region { get; }
            [Synthesized] public partial int Force(int key);
            void Semantics(Rules r) => r.Define(Force, (int node) => node * Region);
        }
        """).Run());

    [Fact]
    public void A_constructor_of_its_own_gets_no_warning_about_generated_fields() => Assert.Equal("ab", Compiled.From("""
        Console.WriteLine(new Word("a").Text);

        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        sealed partial class Word
        {
            public Word(string stem) => Stem = stem;
            public string Stem { get; }
            [Synthesized] public partial string Text { get; }
            void Semantics(Rules r) => r.Define(Text, () => Stem + "b");
        }
        """).Run());

    [Fact]
    public void An_inherited_method_is_a_delegate_to_Evaluate_and_is_copied_through_other_types() => Assert.Equal("ab 2", Compiled.From("""
        var wrap = new Wrap(new Wrap(new Use("a")));
        var calls = 0;
        wrap.Evaluate(find: (name, count) => { calls++; return count == 1 ? name + "b" : ""; });
        Console.WriteLine($"{wrap.Text} {wrap.Text.Length * calls}");

        [Nonterminal]
        abstract partial class Term { [Synthesized(Copy = true)] public partial string Text { get; } }

        [Production] sealed partial class Wrap(Term inner) : Term;

        [Production]
        sealed partial class Use(string name) : Term
        {
            [Inherited(Copy = true)] public partial string Find(string name, int count);
            void Semantics(Rules r) => r.Define(Text, () => Find(name, 1) + Find(name, 1)[2..]);
        }

        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        sealed partial class Root(Term body)
        {
            [Inherited(Copy = true)] public partial string Find(string name, int count);
        }
        """).Run());

    [Fact]
    public void Only_some_productions_need_declare_a_fixed_point_and_it_may_be_inherited() => Assert.Equal("5 5", Compiled.From("""
        var loop = new Loop(new Grow());
        Console.WriteLine($"{loop.Result} {loop.Body.In}");

        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        sealed partial record Loop(Stage Body)
        {
            [Synthesized] public partial int Result { get; }
            void Semantics(Rules r)
            {
                r.Define(Body.In, () => Body.Out);
                r.Define(Result, () => Body.Out);
            }
        }

        [Nonterminal]
        abstract partial record Stage
        {
            [Inherited] public partial int In { get; }
            [Synthesized] public partial int Out { get; }
        }

        [Production]
        sealed partial record Constant : Stage
        {
            void Semantics(Rules r) => r.Define(Out, () => 1);
        }

        [Production]
        sealed partial record Grow : Stage
        {
            void Semantics(Rules r)
            {
                r.Fixpoint(In, bottom: () => 0);
                r.Define(Out, () => Math.Min(In + 1, 5));
            }
        }
        """).Run());
}
