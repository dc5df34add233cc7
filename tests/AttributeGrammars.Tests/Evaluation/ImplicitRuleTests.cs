using AttributeGrammars.Tests.Harness;
using static AttributeGrammars.Tests.Evaluation.Grammars;

namespace AttributeGrammars.Tests.Evaluation;

public class ImplicitRuleTests
{
    /// <summary>Statements declare nothing: the scope, the counter and the names all pass through them.</summary>
    internal const string Blocks = """
        [Production, Grammar]
        sealed partial record Module(Stmt Body)
        {
            [Synthesized] public partial string Scope { get; }
            [Collected] public partial IReadOnlyList<string> Names { get; }
            void Semantics(Rules r) => r.Define(Scope, () => "top");
            [Inherited(Chain = nameof(Next))] public partial int Number { get; }
            [Synthesized] public partial int Next { get; }
        }

        [Nonterminal] abstract partial record Stmt;
        [Production] sealed partial record Skip : Stmt;
        [Production] sealed partial record Block(ImmutableArray<Stmt> Items) : Stmt;
        [Production] sealed partial record If(Use Test, Stmt Then, Stmt? Else) : Stmt
        {
            void Semantics(Rules r) => r.Contribute((Module m) => m.Names, () => "if", when: () => Else is not null);
        }

        [Production] sealed partial record Named(string Name, Stmt Body) : Stmt
        {
            [Synthesized] public partial string Scope { get; }
            void Semantics(Rules r)
            {
                r.Define(Scope, () => Name);
                r.ContributeAll((Module m) => m.Names, () => [Name, Name.ToUpperInvariant()]);
            }
        }

        [Production] sealed partial record Use(string Name)
        {
            [Inherited(Copy = true)] public partial string Scope { get; }
            [Inherited(Chain = nameof(Next))] public partial int Number { get; }
            [Synthesized] public partial int Next { get; }
            void Semantics(Rules r)
            {
                r.Define(Next, () => Number + 1);
                r.Contribute((Module m) => m.Names, () => $"{Scope}.{Name}#{Number}");
            }
        }
        """;

    [Fact]
    public void Copies_chains_and_collections_pass_through_nodes_that_do_not_declare_them() =>
        Assert.Equal(["13: if top.a#10 f F f.b#11 top.c#12"], Run("""
            var skip = new Skip();
            var module = new Module(new Block([
                skip,
                new If(new Use("a"), new Named("f", new If(new Use("b"), new Block([]), null)), skip),
                new If(new Use("c"), skip, null)]));
            module.Evaluate(number: 10);
            Console.WriteLine($"{module.Next}: {string.Join(' ', module.Names)}");
            """, Blocks));

    [Fact]
    public void An_item_goes_to_the_nearest_collector_of_the_named_type_or_nowhere() => Assert.Equal(["outer x z", "inner y", "0"], Run("""
        var inner = new Scope("inner", [new Item("y")]);
        var outer = new Scope("outer", [new Item("x"), inner, new Item("z")]);
        Console.WriteLine(string.Join(' ', outer.Items));
        Console.WriteLine(string.Join(' ', inner.Items));
        Console.WriteLine(new Item("lost").Items.Count);

        [Nonterminal] abstract partial class Node(string name)
        {
            [Collected] public partial IReadOnlyList<string> Items { get; }
            void Semantics(Rules r) => r.Contribute((Scope s) => s.Items, () => name);
        }

        [Production] sealed partial class Scope(string name, Node[] parts) : Node(name);
        [Production] sealed partial class Item(string name) : Node(name);
        """));

    [Fact]
    public void The_nearest_default_wins_and_a_written_rule_beats_a_copy() => Assert.Equal(["node binary(node,own) node"], Run("""
        Console.WriteLine($"{new Plain().Text} {new Add(new Plain(), new Own()).Text} {new Wrap(new Own()).Text}");

        [Nonterminal] abstract partial record Node
        {
            [Synthesized(Copy = true)] public partial string Text { get; }
            void Defaults(Rules r) => r.Define(Text, () => "node");
        }

        [Nonterminal] abstract partial record Binary(Node Left, Node Right) : Node
        {
            void Defaults(Rules r) => r.Define(Text, () => $"binary({Left.Text},{Right.Text})");
        }

        [Production] sealed partial record Add(Node First, Own Second) : Binary(First, Second);
        [Production] sealed partial record Plain : Node;
        [Production] sealed partial record Wrap(Node Inner) : Node;
        [Production] sealed partial record Own : Node { void Semantics(Rules r) => r.Define(Text, () => "own"); }
        """));

    [Fact]
    public void Chains_run_both_ways_over_one_list_and_each_element_knows_its_index() => Assert.Equal(["0:0/5 1:1/3 2:3/0", ""], Run("""
        Console.WriteLine(new Row([new(1), new(2), new(3)]).Text);
        Console.WriteLine(new Row([]).Text);
        Console.WriteLine("end");

        [Production] sealed partial record Row(ImmutableList<Cell> Cells)
        {
            [Synthesized] public partial string Text { get; }
            void Semantics(Rules r)
            {
                r.DefineEach(Cells, c => c.Index, i => i);
                r.Chain(Cells, c => c.Before, first: () => 0, next: previous => previous.Through);
                r.ChainBack(Cells, c => c.After, last: () => 0, previous: next => next.Onward);
                r.Define(Text, () => string.Join(' ', Cells.Select(c => c.Text)));
            }
        }

        [Production] sealed partial record Cell(int Size)
        {
            [Inherited(Keep = false)] public partial int Index { get; }
            [Inherited(Keep = false)] public partial int Before { get; }
            [Inherited(Keep = false)] public partial int After { get; }
            [Synthesized(Keep = false)] public partial int Through { get; }
            [Synthesized(Keep = false)] public partial int Onward { get; }
            [Synthesized] public partial string Text { get; }
            void Semantics(Rules r)
            {
                r.Define(Through, () => Before + Size);
                r.Define(Onward, () => After + Size);
                r.Define(Text, () => $"{Index}:{Before}/{After}");
            }
        }
        """)[..2]);

    [Fact]
    public void A_parent_may_read_what_only_some_of_a_childs_types_have() => Assert.Equal(["42 -1"], Run("""
        Console.WriteLine($"{new Holder(new Special()).Result} {new Holder(new Plain()).Result}");

        [Production] sealed partial record Holder(Node Inner)
        {
            [Synthesized] public partial int Result { get; }
            void Semantics(Rules r)
            {
                r.Define(Inner.Given, () => Inner is Special special ? special.Secret * 2 : -1);
                r.Define(Result, () => Inner.Echo);
            }
        }

        [Nonterminal] abstract partial record Node
        {
            [Inherited] public partial int Given { get; }
            [Synthesized] public partial int Echo { get; }
            void Semantics(Rules r) => r.Define(Echo, () => Given);
        }

        [Production] sealed partial record Plain : Node;
        [Production] sealed partial record Special : Node
        {
            [Synthesized] public partial int Secret { get; }
            void More(Rules r) => r.Define(Secret, () => 21);
        }
        """));

    [Fact]
    public void More_attributes_than_there_are_flags_can_be_read_through_helpers()
    {
        var attributes = string.Concat(Enumerable.Range(1, 14).Select(i => $"[Synthesized] public partial int A{i} {{ get; }} int Via{i}() => A{i};"));
        var rules = string.Concat(Enumerable.Range(1, 13).Select(i => $"r.Define(A{i}, () => Via{i + 1}() + 1);"));

        Assert.Equal(["13"], Run($$"""
            Console.WriteLine(new Wide().A1);
            [Production] sealed partial record Wide { {{attributes}} void Semantics(Rules r) { {{rules}} r.Define(A14, () => 0); } }
            """));
    }

    [Theory]
    [InlineData("Copy = true", "Use.Level is copied from above, but nothing gives it a value on the path from the root: Top.Body → Print.Value.")]
    [InlineData("Chain = nameof(Next)", "Use.Level is a chain, but nothing starts it on the path from the root: Top.Body → Print.Value.")]
    public void A_copy_or_chain_with_no_source_names_the_path_from_the_root(string option, string message)
    {
        var missing = Compiled.From($$"""
            [Production] sealed partial record Top(Stmt Body);
            [Nonterminal] abstract partial record Stmt;
            [Production] sealed partial record Print(Use Value) : Stmt;
            [Production] sealed partial record Use
            {
                [Inherited({{option}})] public partial int Level { get; }
                [Synthesized] public partial int Next { get; }
                void Semantics(Rules r) => r.Define(Next, () => Level + 1);
            }
            """).Single("ATG0003");

        Assert.Equal("Top", missing.Text);
        Assert.StartsWith(message, missing.Message);
    }

    [Theory]
    [InlineData("", "ATG0003", "Pair has no rule for Size, and it can't be copied, as Left and Right each have one.")]
    [InlineData("r.Define(Size, () => 1); r.Define(Size, () => 2);", "ATG0004", "Pair already has a rule for Size")]
    [InlineData("r.Define(Size, () => 1); r.Define(Depth, () => 2);", "ATG0005", "Pair can't define its own Depth")]
    [InlineData("r.Define(Size, () => 1); r.Define(Left.Size, () => 2);", "ATG0005", "Pair can't define Left.Size")]
    [InlineData("r.Define(Size, () => Left is Pair p ? p.Left.Size : 0);", "ATG0007", "This reads Node.Size of a node that is neither")]
    public void A_wrong_set_of_rules_gets_one_error(string rules, string id, string message) => Assert.StartsWith(message, Compiled.From($$"""
        [Nonterminal] abstract partial record Node
        {
            [Inherited(Copy = true)] public partial int Depth { get; }
            [Synthesized(Copy = true)] public partial int Size { get; }
        }

        [Production] sealed partial record Leaf : Node { void Semantics(Rules r) => r.Define(Size, () => 1); }
        [Production] sealed partial record Pair(Node Left, Node Right) : Node { void Semantics(Rules r) { {{rules}} } }
        """).Single(id).Message);
}
