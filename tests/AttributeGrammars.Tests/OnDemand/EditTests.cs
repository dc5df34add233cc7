namespace AttributeGrammars.Tests.OnDemand;

/// <summary>Cells that read each other by name, are edited at random, and are compared with a plain grammar's fresh evaluation.</summary>
public class EditTests
{
    /// <summary>
    /// What a cell reads depends on the values so far. A read may throw, or close a cycle with or without a fixed point on it,
    /// and the cell may catch that. Some read through a computed child, and some send items to the cells that they name.
    /// </summary>
    private const string Cells = """
        [Production, Grammar(Evaluation = Evaluation.OnDemand, OPTIONS)]
        public sealed partial class Sheet(List<Cell> cells)
        {
            public List<Cell> Cells => cells;
            [Synthesized] public partial ILookup<int, Cell> ByName { get; }
            void S(Rules r)
            {
                r.Define(ByName, () => Cells.ToLookup(cell => cell.Data.Name));
                r.DefineEach(Cells, cell => cell.Find, (int name) => ByName[name].FirstOrDefault());
            }
        }

        [Production]
        public sealed partial class Cell(Data data)
        {
            public Data Data { get; set; } = data;
            [Inherited(Copy = true)] public partial Cell? Find(int name);
            [Synthesized] public partial int Circular { get; }
            [Synthesized] public partial int WithArgument(int n);
            [Synthesized] public partial int Plain { get; }
            [Synthesized] public partial int Odd { get; }
            [Synthesized] public partial int Outside { get; }
            [Synthesized(HigherOrder = true)] public partial Probe Probe { get; }
            [Collected] public partial IReadOnlyList<int> Mail { get; }

            public int Value => Data.Kind == 0 ? Circular : Data.Kind == 1 ? WithArgument(1) : Plain;

            int Solve()
            {
                var value = Data.Seed;
                foreach (var read in Data.Reads.Where(read => read % 4 != 1 || (value & Data.Guard) != 0))
                {
                    // Unless no cell is a fixed point, a plain one reads only the plain ones with smaller names.
                    if (Find(read / 4) is { } other && (Data.Kind != 2 || other.Data.Kind < 2 || other.Data.Name < Data.Name))
                    {
                        try { value |= (read % 4) switch { 2 => (other.Value << 1) & 255, 3 => other.Odd, _ => other.Value }; }
                        catch (FormatException) { }
                    }
                }
                return value;
            }

            static int OrFailure(Func<int> read) { try { return read(); } catch (EvaluationException) { return -1; } }

            void S(Rules r)
            {
                r.Define(Circular, () => Solve());
                r.Fixpoint(Circular, () => 0);
                r.Define(WithArgument, (int n) => Solve());
                r.Fixpoint(WithArgument, (int n) => 0);
                r.Define(Plain, () => Solve());
                r.Define(Odd, () => (Value & 1) == 1 ? Value : throw new FormatException());
                r.Define(Probe, () => new Probe(OrFailure(() => Value) & 3));
                r.Define(Outside, () => (OrFailure(() => Value) * 1000) + Probe.Seen);
                r.Contribute((Cell cell) => cell.Mail, () => Outside, to: () => Find(Probe.Seen & 7));
            }
        }

        [Production]
        public sealed partial class Probe(int name)
        {
            [Inherited(Copy = true)] public partial Cell? Find(int name);
            [Synthesized] public partial int Seen { get; }
            void S(Rules r) => r.Define(Seen, () => Find(name)?.Data.Guard ?? 0);
        }
        """;

    private const string Driver = """
        public sealed record Data(int Name, int Kind, int Seed, int Guard, int[] Reads);

        public static class Driver
        {
            /// <summary>The number of comparisons, or the first that fails.</summary>
            public static string Run(int seed, int edits, bool hasFixpoints)
            {
                var random = new Random(seed);
                var sheet = new Edited.Sheet([.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => new Edited.Cell(Draw()))]);
                List<Edited.Sheet> history = [sheet];
                sheet.Evaluate();
                for (var edit = 0; edit < edits; edit++)
                {
                    var at = random.Next(sheet.Cells.Count);
                    var data = random.Next(3) == 0 ? Draw() : Draw() with { Name = sheet.Cells[at].Data.Name };
                    switch (random.Next(6))
                    {
                        case 0: sheet.Cells[at].Data = data; Tree.Invalidate(sheet.Cells[at]); break;
                        case 1: sheet = new([.. sheet.Cells.Where(_ => random.Next(9) > 0).OrderBy(_ => random.Next(3)), new(data)]); break;
                        case 2: sheet = history[random.Next(history.Count)]; break;
                        default: sheet = Tree.Replace(sheet, sheet.Cells[at], new Edited.Cell(data)); break;
                    }

                    history.Add(sheet);
                    _ = sheet.ByName;
                    var fresh = new Plain.Sheet([.. sheet.Cells.Select(cell => new Plain.Cell(cell.Data))]);
                    fresh.Evaluate();
                    foreach (var (cell, twin) in sheet.Cells.Zip(fresh.Cells).OrderBy(_ => random.Next()).Where(_ => random.Next(5) > 0))
                    {
                        var readsMail = random.Next(3) == 0;
                        var (seen, right) = ($"{cell.Outside} {string.Join(',', readsMail ? cell.Mail : [])}", $"{twin.Outside} {string.Join(',', readsMail ? twin.Mail : [])}");
                        if (seen != right) return $"Seed {seed}, edit {edit}: {seen}, not {right}";
                    }
                }

                return "right";

                Data Draw() => new(
                    random.Next(8), hasFixpoints ? random.Next(3) : 3, new[] { 0, 0, 1, 2, 16 }[random.Next(5)], random.Next(1, 256),
                    [.. Enumerable.Range(0, random.Next(hasFixpoints ? 4 : 3)).Select(_ => random.Next(32))]);
            }
        }
        """;

    private static readonly SharedGrammar Sheets = new(
        $"{Driver} namespace Edited {{ {Cells.Replace("OPTIONS", "Incremental = true")} }} namespace Plain {{ {Cells.Replace(", OPTIONS", "")} }}",
        "ATG0010");

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public void Fixed_points_cycles_and_addresses_follow_edits(string hasFixpoints) => Assert.Equal(["right"], Sheets.Run($"""
        var results = Enumerable.Range(0, {300 * TestScale.Factor}).Select(seed => Driver.Run(seed, edits: 20, {hasFixpoints}));
        results.Distinct().Take(5).ToList().ForEach(Console.WriteLine);
        """));

    [Fact]
    public void Many_edits_leave_no_memory_behind() => Assert.Equal(["right", "True"], Sheets.Run("""
        Show(Driver.Run(seed: 1, edits: 1_000, hasFixpoints: true));
        var sheet = new Edited.Sheet([.. Enumerable.Range(0, 20).Select(i => new Edited.Cell(new(i, 2, 1, 1, [4 * (i - 1)])))]);
        sheet.Evaluate();
        var replaced = Enumerable.Range(0, 1_000).Select(Edit).ToList();
        GC.Collect();
        Show(replaced.Count(cell => cell.IsAlive) < 100);
        GC.KeepAlive(sheet);

        WeakReference Edit(int number)
        {
            var (old, fresh) = (sheet.Cells[5], new Edited.Cell(new(5, 2, number & 255, 1, [4 * number])));
            if (number % 2 == 0) sheet = Tree.Replace(sheet, old, fresh);
            else { sheet.Cells[5] = fresh; Tree.Invalidate(sheet); }
            _ = sheet.Cells.Sum(cell => cell.Outside + cell.Mail.Count);
            return new(old);
        }
        """));
}
