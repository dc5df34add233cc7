using System.Diagnostics;
using Oberon0;
using Oberon0Benchmarks;

// Checking is linear if 100,000 lines cost the same in one module as in many small ones. All the trees are kept until the end,
// so the garbage collector has the same heap at every size. The sizes take turns, so that a busy machine disturbs all alike.
const int Lines = 100_000;
const int Rounds = 3;
int[] sizes = [1_000, 10_000, Lines];

Console.WriteLine("| Shape | Modules × lines | Processor time, ms | Against the smallest | Bytes allocated a line |");
Console.WriteLine("|---|---|---|---|---|");
foreach (var shape in Shape.All)
{
    Check(shape, sizes[0]);
    var rounds = Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(sizes, size => Check(shape, size))).ToList();
    var medians = sizes.Select((_, i) => rounds.Select(round => round[i]).Order().ElementAt(Rounds / 2)).ToList();
    foreach (var (size, (time, bytes)) in sizes.Zip(medians))
    {
        Console.WriteLine(FormattableString.Invariant(
            $"| {shape.Name} | {Lines / size} × {size:N0} | {time.TotalMilliseconds:F0} | {time / medians[0].Time:F2} | {bytes / Lines:N0} |"));
    }
}

static (TimeSpan Time, long Bytes) Check(Shape shape, int size)
{
    var text = shape.Text(size);
    GC.Collect();
    var (time, bytes) = (Environment.CpuUsage.TotalTime, GC.GetTotalAllocatedBytes());
    List<Module> modules = [];
    while (modules.Count < Lines / size)
    {
        modules.Add(Module.Parse(text));
        if (modules[^1].Errors.Count != shape.Errors(size))
        {
            throw new InvalidOperationException("The module has other errors than it should.");
        }
    }

    return (Environment.CpuUsage.TotalTime - time, GC.GetTotalAllocatedBytes() - bytes);
}
