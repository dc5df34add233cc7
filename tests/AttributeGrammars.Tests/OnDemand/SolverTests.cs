using CsCheck;
using Equation = (int Kind, int Seed, int Guard, int[] Reads);

namespace AttributeGrammars.Tests.OnDemand;

/// <summary>Random monotone equations over sets of bits, against iterating them all from the bottom.</summary>
public class SolverTests
{
    /// <summary>
    /// Each cell's equation is a fixed point, a fixed point with a parameter, or plain. What it reads depends on the values so far,
    /// and some of its reads throw until they have a bit.
    /// </summary>
    private static readonly SharedGrammar Cells = new("""
        [Production, Grammar(Evaluation = Evaluation.OnDemand)]
        public sealed partial class Sheet(Cell[] cells)
        {
            void S(Rules r) => r.DefineEach(cells, cell => cell.All, () => cells);
        }

        [Production]
        public sealed partial class Cell(int kind, int seed, int guard, int[] reads)
        {
            [Inherited] public partial Cell[] All { get; }
            [Synthesized] public partial int Circular { get; }
            [Synthesized] public partial int WithArgument(int n);
            [Synthesized] public partial int Plain { get; }
            [Synthesized] public partial int Odd { get; }

            public int Value => kind == 0 ? Circular : kind == 1 ? WithArgument(1) : Plain;

            int Solve()
            {
                var value = seed;
                foreach (var read in reads.Where(read => read % 4 != 1 || (value & guard) != 0))
                {
                    var other = All[read / 4];
                    try { value |= (read % 4) switch { 2 => (other.Value << 1) & 255, 3 => other.Odd, _ => other.Value }; }
                    catch (FormatException) { }
                }

                return value;
            }

            void S(Rules r)
            {
                r.Define(Circular, () => Solve());
                r.Fixpoint(Circular, () => 0);
                r.Define(WithArgument, (int n) => Solve());
                r.Fixpoint(WithArgument, (int n) => 0);
                r.Define(Plain, () => Solve());
                r.Define(Odd, () => (Value & 1) == 1 ? Value : throw new FormatException());
            }
        }
        """, "ATG0010");

    [Fact]
    public void The_least_fixed_point_is_found_from_any_entry()
    {
        var generator =
            from size in Gen.Int[1, 9]
            from cells in Gen.Select(Gen.Int[0, 3], Gen.OneOfConst(0, 0, 1, 2, 16), Gen.Int[1, 255], Gen.Int[0, (4 * size) - 1].Array[0, 3]).Array[size]
            from first in Gen.Int[0, size - 1]
            select (First: first, Cells: WithoutPlainCycles(cells));
        var seed = new PCG(3, 6);
        var cases = Enumerable.Range(0, 1500 * TestScale.Factor).Select(_ => generator.Generate(seed, null, out var _)).ToList();
        var input = string.Join('/', cases.Select(@case => $"{@case.First};{string.Join(';', @case.Cells.Select(Write))}"));

        var lines = Cells.Run($$"""
            foreach (var text in "{{input}}".Split('/'))
            {
                var rows = text.Split(';').Select(row => row.Split(',').Select(int.Parse).ToArray()).ToArray();
                Cell[] cells = [.. rows[1..].Select(row => new Cell(row[0], row[1], row[2], row[3..]))];
                new Sheet(cells).Evaluate();
                Try(() => cells[rows[0][0]].Value >= 0 ? string.Join(' ', cells.Select(cell => cell.Value)) : "");
            }
            """);

        Assert.Equal(cases.Count, lines.Length);
        Assert.All(cases.Zip(lines), pair => Assert.True(
            Iterate(pair.First.Cells) == pair.Second,
            $"{pair.First.First};{string.Join(';', pair.First.Cells.Select(Write))} gives {pair.Second}, not {Iterate(pair.First.Cells)}"));

        static string Write(Equation cell) => string.Join(',', [cell.Kind, cell.Seed, cell.Guard, .. cell.Reads]);
    }

    /// <summary>A plain cell reads only the plain cells before it.</summary>
    private static Equation[] WithoutPlainCycles(Equation[] cells) =>
    [
        .. cells.Select((cell, i) => cell with { Reads = [.. cell.Reads.Where(read => cell.Kind < 2 || cells[read / 4].Kind < 2 || read / 4 < i)] }),
    ];

    private static string Iterate(Equation[] cells)
    {
        int[] values = new int[cells.Length], before;
        do
        {
            before = values;
            values = [.. cells.Select(cell => cell.Reads.Aggregate(cell.Seed, (value, read) => value | Read(cell, value, read % 4, before[read / 4])))];
        }
        while (!values.SequenceEqual(before));

        return string.Join(' ', values);

        static int Read(Equation cell, int soFar, int manner, int other) => manner switch
        {
            1 when (soFar & cell.Guard) == 0 => 0,
            2 => (other << 1) & 255,
            3 when other % 2 == 0 => 0,
            _ => other,
        };
    }
}
