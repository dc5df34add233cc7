using Oberon0;

namespace Benchmarks.WholePrograms;

/// <summary>Checking is linear if 100,000 lines cost the same in one module as in many small ones.</summary>
internal static class Oberon0Suite
{
    private const int Lines = 100_000;

    private static readonly int[] Sizes = [1_000, 10_000, Lines];
    private static readonly Schedule Schedule = new(Rounds: 3, WarmUpRounds: 1);

    public static void Print(InterleavedTimer timer)
    {
        Table.Header("Shape", "Modules × lines", "Processor time, ms", "Against the smallest", "Bytes allocated a line");
        foreach (var shape in Shape.All)
        {
            var results = timer.Measure(Schedule, costs => Array.ForEach(Sizes, size => costs[Name(size)] = Check(shape, size)));
            foreach (var name in Sizes.Select(Name))
            {
                var (cost, ratio) = (results[name], results.Ratio(name, Name(Sizes[0])));
                Table.Row(shape.Name, name, $"{cost.Processor / 1e6:F0}", $"{ratio.Processor:F2}", $"{cost.Bytes / Lines:N0}");
            }
        }
    }

    private static string Name(int size) => $"{Lines / size} × {size:N0}";

    private static Cost Check(Shape shape, int size)
    {
        var text = shape.Text(size);
        return Cost.AfterCollecting(() =>
        {
            // All the trees are kept until the end, so that the garbage collector has the same heap at every size.
            List<Module> modules = [];
            while (modules.Count < Lines / size)
            {
                modules.Add(Module.Parse(text));
                if (modules[^1].Errors.Count != shape.Errors(size))
                {
                    throw new InvalidOperationException("The module has other errors than it should.");
                }
            }
        });
    }
}
