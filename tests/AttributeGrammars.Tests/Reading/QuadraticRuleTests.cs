namespace AttributeGrammars.Tests.Reading;

public class QuadraticRuleTests
{
    /// <summary>The function of a <c>DefineEach</c>, with the text that is warned of between « and ».</summary>
    private static readonly string[] Quadratic =
    [
        "() => «Items.Sum(item => item.Size)»",
        "() => «Items.Select(item => item.Size).ToHashSet()».Count",
        "() => «this.Items.Count(item => item.Size > 0)»",
        "() => «Items.Where(item => item.Size > 0).Count()»",
        "() => «(from item in Items where item.Size > 0 select item.Size).Max()»",
        "() => «new List<Item>(Items)».Count",
        "() => «string.Join(',', Items.Select(item => item.Size))».Length",
        "() => ((Item[])[«.. Items»]).Length",
        "() => «Others.FindAll(other => other.Size > 0)».Count",
        "() => { var sum = 0; foreach (var item in «Items») sum += item.Size; return sum; }",
        "() => { var all = Items; var sum = 0; for (var j = 0; «j < all.Length»; j++) sum += all[j].Size; return sum; }",
        "() => { return «Local()»; int Local() => Items.Max(item => item.Size); }",
        "() => «Total»",
        "() => «Util.Total(Items)»",
        "() => «Util.Total(this)»",
        "() => «new Table(Items)».Count",
        "() => «new Holder(Items).Total()»",
        "() => «Sizes().Sum()»",
        "«SumUpTo»",
        "i => «Items.Take(i).Sum(item => item.Size)»",
        "i => «Items.Skip(i + 1).Sum(item => item.Size)»",
        "i => «Items[..i]».Length",
        "i => «Items[(i + 1)..]».Length",
        "i => «Array.FindIndex(Items, item => item.Size == Items[i].Size)»",
        "i => «Enumerable.Range(0, i).Sum(j => Items[j].Size)»",
        "i => i == 0 ? 0 : «SumUpTo(i)»",
        "i => { var j = i; while («j > 0» && Items[j].Size == 0) j--; return j; }",
    ];

    private static readonly string[] Linear =
    [
        "() => Items.Length + Others.Count + Items.Count()",
        "() => Items.Any() ? Items.First().Size + Items.Last().Size + Items[^1].Size : 0",
        "() => Items is [var first, ..] ? first.Size : 0",
        "() => Items.Take(3).Sum(item => item.Size) + Items[^2..].Length",
        "() => new Holder(Items).Count + Util.First(Items) + Tuple.Create(Items).Item1.Length",
        "() => Util.Keep(Items.Where(item => item.Size > 0)) + Util.Keep(Items.AsReadOnly())",
        "() => Util.Keep(new Lazy<int>(() => Items.Sum(item => item.Size)))",
        "() => Shared + Cached",
        "() => Memo.Total(Items) + Peek([new Item(\"\", 1)])",
        "() => Util.Forever(Items)",
        "() => Items.Length > 0 ? 1 : throw new InvalidOperationException(string.Join(',', Items.Select(item => item.Size)))",
        "i => i > 0 ? Items[i - 1].Size : Items.ElementAt(i).Size",
        "i => i == 0 ? Total : 0",
        "i => i < Items.Length - 1 ? 0 : Total",
        "i => Items.Skip(i + 1).FirstOrDefault()?.Size ?? 0",
        "i => Items.Skip(i).Take(2).Sum(item => item.Size) + Items[i..(i + 1)].Length + Items.AsSpan(0, i).Length",
        "i => Items[i].Name.Count(char.IsUpper)",
        "i => { var sum = 0; for (var j = Math.Max(0, i - 2); j <= i; j++) sum += Items[j].Size; return sum; }",
        "i => { var sum = 0; for (var j = 0; j < Items[i].Name.Length; j++) sum += Items[i].Name[j]; return sum; }",
        "i => { int low = 0, high = Items.Length; while (low < high) { if (Items[(low + high) / 2].Size < i) low = (low + high) / 2 + 1; else high = (low + high) / 2; } return low; }",
    ];

    [Fact]
    public void Work_over_a_list_is_warned_of_where_it_is_written() => Assert.Equal(
        Quadratic.Select(function => $"ATG0040 at {function.Split('«', '»')[1]}"),
        WithEach(Quadratic).Problems.Select(problem => $"{problem.Id} at {problem.Text}"));

    [Fact]
    public void Work_that_does_not_grow_with_the_list_is_not() => WithEach(Linear).Clean();

    [Fact]
    public void A_chains_step_runs_for_each_element_and_its_start_does_not() => Assert.Equal(
        "Items.Max(item => item.Size)",
        Counting("r.Chain(Items, item => item.In, () => Items.Min(item => item.Size), previous => Items.Max(item => item.Size));")
            .Single("ATG0040").Text);

    [Theory, InlineData("Static"), InlineData("OnDemand")]
    public void The_attribute_in_the_message_computes_the_value_once(string evaluation)
    {
        const string Function = "() => Items.Sum(item => item.Size)";
        var before = Counting($"r.DefineEach(Items, item => item.In, {Function});", evaluation: evaluation);
        var cure = QuotedIn(before.Single("ATG0040").Message);
        var rules = $"{cure[1].Replace("() => …", Function, StringComparison.Ordinal)}; r.DefineEach(Items, item => item.In, {cure[2]});";
        var program = before.Load();

        Assert.Equal("20000 from 10000 reads", program.Run());
        Assert.Equal("20000 from 100 reads", Counting(rules, cure[0], evaluation).Run());
    }

    [Fact]
    public void The_chain_in_the_message_reads_each_element_once()
    {
        var before = Counting("r.DefineEach(Items, item => item.In, i => Items.Take(i).Sum(item => item.Size));");
        var chain = QuotedIn(before.Single("ATG0040").Message).Single().Split('…');
        var program = before.Load();

        Assert.Equal("9900 from 4950 reads", program.Run());
        Assert.Equal("9900 from 99 reads", Counting($"{chain[0]}0{chain[1]}previous.Size{chain[2]};").Run());
    }

    private static string[] QuotedIn(string message) => [.. message.Split('\'').Where((_, i) => i % 2 == 1)];

    private static Compiled Counting(string rules, string members = "", string evaluation = "Static") => Compiled.From($$"""
        var row = new Row([.. Enumerable.Range(0, 100).Select(_ => new Item())]);
        Console.WriteLine($"{row.Sum} from {Item.Reads} reads");

        [Production, Grammar(Evaluation = Evaluation.{{evaluation}})] public sealed partial record Row(Item[] Items)
        {
            [Synthesized] public partial int Sum { get; }
            {{members}}
            void S(Rules r) { {{rules}} r.Define(Sum, () => Items.Sum(item => item.In)); }
        }

        [Production] public sealed partial class Item
        {
            public static int Reads;
            public int Size { get { Reads++; return 2; } }
            [Inherited] public partial int In { get; }
        }
        """);

    /// <summary>One grammar, with an attribute for each function.</summary>
    private static Compiled WithEach(string[] functions)
    {
        var rules = functions.Select((function, i) => $"r.DefineEach(Items, each => each.In{i}, {string.Concat(function.Split('«', '»'))});");
        return Compiled.From($$"""
            [Production] public sealed partial class Row(Item[] items, List<Other> others)
            {
                private int? cached;
                public Item[] Items { get; } = items;
                public List<Other> Others { get; } = others;
                [Synthesized] public partial int Shared { get; }
                int Total => Items.Sum(item => item.Size);
                Memo Memo { get; } = new();
                int Peek(Item[] items) => items.Sum(item => item.Size);
                int Cached => cached ??= Total;
                IEnumerable<int> Sizes() => Items.Select(item => item.Size);
                int SumUpTo(int end) { var sum = 0; for (var j = 0; j < end; j++) sum += Items[j].Size; return sum; }

                void S(Rules r)
                {
                    r.Define(Shared, () => Total);
                    {{string.Join('\n', rules)}}
                }
            }

            [Production] public sealed partial record Other(int Size);

            [Production] public sealed partial record Item(string Name, int Size)
            {
                {{string.Concat(functions.Select((_, i) => $"[Inherited] public partial int In{i} {{ get; }}\n"))}}
            }

            class Table(IEnumerable<Item> items) { public int Count { get; } = items.ToDictionary(item => item.Name).Count; }

            class Holder(Item[] items) { public int Count => items.Length; public int Total() => Util.Total(items); }

            class Memo { int? total; public int Total(Item[] items) => total ??= Util.Total(items); }

            static class Util
            {
                public static int Total(IEnumerable<Item> items) => items.Sum(item => item.Size);
                public static int Total(Row row) => Total(row.Items);
                public static int First(Item[] items) => items[0].Size;
                public static int Forever(Item[] items) => items.Length == 0 ? 0 : Forever(items);
                public static int Keep(object value) => 0;
            }
            """);
    }
}
